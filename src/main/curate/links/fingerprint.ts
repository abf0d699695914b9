import { unitVector } from '../../base/matrix.ts';
import { greyOf } from '../../vision/pixels/grey.ts';
import type { OpenPicture, Raster } from '../../vision/types.ts';

export const miniatureSide = 48;

export interface Fingerprint {
  /** Colours and coarse layout as a unit vector that mirroring leaves alone and cropping barely moves. Finds candidates. */
  outline: Float32Array;
  /** The picture in grey, squeezed into a square. Decides between them. */
  miniature: Uint8Array;
}

const colourLevels = 4;
const frequencies = 5;

/** Falls to nothing at the edges, which is where a crop differs. */
const edgeFade = Array.from({ length: miniatureSide }, (_, at) =>
  Math.sin((Math.PI * (at + 0.5)) / miniatureSide),
);
const waves = Array.from({ length: frequencies }, (_, frequency) =>
  edgeFade.map((fade, at) => fade * Math.cos((Math.PI * frequency * (at + 0.5)) / miniatureSide)),
);

/** Each pixel is shared between the nearest levels, so that recompression cannot tip it into another bin. */
function colourShares({ data }: Raster): Float32Array {
  const bins = new Float32Array(colourLevels ** 3);
  for (let pixel = 0; pixel < miniatureSide ** 2; pixel++) {
    const fade = edgeFade[pixel % miniatureSide]! * edgeFade[Math.floor(pixel / miniatureSide)]!;
    for (let corner = 0; corner < 8; corner++) {
      let [bin, share] = [0, fade];
      for (let channel = 0; channel < 3; channel++) {
        const level = (data[pixel * 3 + channel]! / 256) * (colourLevels - 1);
        const upper = (corner >> channel) & 1;
        bin = bin * colourLevels + Math.floor(level) + upper;
        share *= upper ? level % 1 : 1 - (level % 1);
      }
      bins[bin]! += share;
    }
  }
  return unitVector(bins.map(Math.sqrt));
}

/** The lowest cosine-transform terms. Mirroring changes the sign of the odd ones, so theirs is dropped. */
function layout(grey: Float32Array): Float32Array {
  const mean = grey.reduce((sum, value) => sum + value) / grey.length;
  const terms = waves.flatMap((down) =>
    waves.map((across, frequency) => {
      let term = 0;
      for (let y = 0, at = 0; y < miniatureSide; y++)
        for (let x = 0; x < miniatureSide; x++) term += (grey[at++]! - mean) * across[x]! * down[y]!;
      return frequency % 2 === 1 ? Math.abs(term) : term;
    }),
  );
  return unitVector(Float32Array.from(terms));
}

export async function fingerprintOf(picture: OpenPicture): Promise<Fingerprint> {
  const raster = await picture.resized({ width: miniatureSide, height: miniatureSide });
  const grey = greyOf(raster);
  const colours = colourShares(raster).map((share) => share * 2);
  return {
    outline: unitVector(Float32Array.of(...colours, ...layout(grey))),
    miniature: Uint8Array.from(grey, Math.round),
  };
}

const tileSide = 6;

/** The share of two miniatures that has the same detail in the same place, as a still background has. */
export function stillShare(a: Uint8Array, b: Uint8Array): number {
  const across = miniatureSide / tileSide;
  let still = 0;
  for (let tile = 0; tile < across ** 2; tile++) {
    const corner = (Math.floor(tile / across) * miniatureSide + (tile % across)) * tileSide;
    let [detail, change] = [0, 0];
    for (let y = 0; y < tileSide - 1; y++) {
      for (let x = 0, at = corner + y * miniatureSide; x < tileSide - 1; x++, at++) {
        // Only corners count: a bar, a frame or a gradient is the same in pictures that have nothing else in common.
        const below = at + miniatureSide;
        detail += Math.abs(a[at]! - a[at + 1]! - a[below]! + a[below + 1]!);
        change += Math.abs(a[at]! - b[at]!);
      }
    }
    if (detail > tileSide ** 2 / 2 && change < detail / 2) still++;
  }
  return still / across ** 2;
}
