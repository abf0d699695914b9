// Brings HDR and wide-gamut values to sRGB, for stills and video alike.

/** What a picture's values mean, by the numbers of ITU-T H.273 that PNG, AVIF, HEIC and video share. */
export interface ColourCodes {
  primaries: number;
  transfer: number;
}

export const primariesCodes = { srgb: 1, bt2020: 9, p3: 12 };
export const transferCodes = { linear: 8, srgb: 13, pq: 16, hlg: 18 };

/** The brightness of white paper in HDR, as ITU-R BT.2408 has it. */
const whiteNits = 203;
/** HDR is left as it is up to this share of white. All that is brighter shares the rest of the range. */
const knee = 0.75;

function pqLight(value: number): number {
  const root = value ** (1 / 78.84375);
  const share = (Math.max(0, root - 0.8359375) / (18.8515625 - 18.6875 * root)) ** (1 / 0.1593017578125);
  return (share * 10_000) / whiteNits;
}

/** As a display of 1,000 nits shows it. */
function hlgLight(value: number): number {
  const scene =
    value <= 0.5 ? value ** 2 / 3 : (Math.exp((value - 0.55991073) / 0.17883277) + 0.28466892) / 12;
  return (scene ** 1.2 * 1000) / whiteNits;
}

const srgbLight = (value: number) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
const srgbValue = (light: number) =>
  light <= 0.0031308 ? light * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055;

/** From a value to light, where white is 1. Other curves are near enough to sRGB's. */
const curves: Record<number, (value: number) => number> = {
  [transferCodes.linear]: (value) => value,
  [transferCodes.pq]: pqLight,
  [transferCodes.hlg]: hlgLight,
};

/** From light in these primaries to light in sRGB's, row by row. */
const gamuts: Record<number, number[]> = {
  [primariesCodes.bt2020]: [1.6605, -0.5876, -0.0728, -0.1246, 1.1329, -0.0083, -0.0182, -0.1006, 1.1187],
  [primariesCodes.p3]: [1.2249, -0.2249, 0, -0.0421, 1.0421, 0, -0.0196, -0.0786, 1.0983],
};
const sameGamut = [1, 0, 0, 0, 1, 0, 0, 0, 1];

export const isHdr = ({ transfer }: { transfer: number }): boolean =>
  transfer === transferCodes.pq || transfer === transferCodes.hlg;

export const differsFromSrgb = ({ primaries, transfer }: ColourCodes): boolean =>
  primaries in gamuts || transfer in curves;

const tables = new Map<(value: number) => number, Float32Array>();

function tableOf(curve: (value: number) => number): Float32Array {
  if (!tables.has(curve))
    tables.set(
      curve,
      new Float32Array(65_536).map((_, at) => curve(at / 65_535)),
    );
  return tables.get(curve)!;
}

/** Turns 16-bit pixels into 8-bit sRGB ones. A fourth channel is opacity, and is only narrowed. */
export function toSrgb(values: Uint16Array, channels: 3 | 4, codes: ColourCodes): Uint8Array {
  const [lights, encoded] = [tableOf(curves[codes.transfer] ?? srgbLight), tableOf(srgbValue)];
  const gamut = Float64Array.from(gamuts[codes.primaries] ?? sameGamut);
  const rollsOffFrom = isHdr(codes) ? knee : Infinity;
  const byteOf = (light: number) => encoded[(Math.min(1, Math.max(0, light)) * 65_535) | 0]! * 255 + 0.5;
  const bytes = new Uint8Array(values.length);
  for (let at = 0; at < values.length; at += channels) {
    const r = lights[values[at]!]!;
    const g = lights[values[at + 1]!]!;
    const b = lights[values[at + 2]!]!;
    const red = gamut[0]! * r + gamut[1]! * g + gamut[2]! * b;
    const green = gamut[3]! * r + gamut[4]! * g + gamut[5]! * b;
    const blue = gamut[6]! * r + gamut[7]! * g + gamut[8]! * b;
    // One factor for all three keeps the hue of a bright face.
    const peak = Math.max(red, green, blue);
    const dimming = peak > rollsOffFrom ? (1 - (1 - knee) ** 2 / (peak + 1 - 2 * knee)) / peak : 1;
    bytes[at] = byteOf(red * dimming);
    bytes[at + 1] = byteOf(green * dimming);
    bytes[at + 2] = byteOf(blue * dimming);
    if (channels === 4) bytes[at + 3] = values[at + 3]! >> 8;
  }
  return bytes;
}
