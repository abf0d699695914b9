import type { Sharp } from 'sharp';
import { valuesFrom } from '../sharp.ts';

export const fullWhite = 65_535;

/** The depths that cameras and scanners put into 16-bit files without scaling them up. */
const shallowWhites = [8, 10, 12, 14].map((bits) => 2 ** bits - 1);
const glanceSize = { width: 128, height: 128, fit: 'fill', kernel: 'nearest' } as const;

async function brightestValue(open: () => Sharp): Promise<number> {
  // A glance settles nearly every picture. The rest are searched whole, since a few stars are enough.
  const { values } = await valuesFrom(open().removeAlpha().resize(glanceSize));
  if (values.some((value) => value > shallowWhites.at(-1)!)) return fullWhite;
  const [{ channels }, { hasAlpha }] = [await open().stats(), await open().metadata()];
  return Math.max(...channels.slice(0, hasAlpha ? -1 : undefined).map(({ max }) => max));
}

/** The value that stands for white in a 16-bit picture: the one that it states, if that can be true, or a guess. */
export async function whiteLevel(
  open: () => Sharp,
  stated: number,
): Promise<{ white: number; note?: string }> {
  if (stated === fullWhite) return { white: stated };
  const brightest = await brightestValue(open);
  // Some programs state the brightest value that occurs, which says nothing about white.
  if (stated >= Math.max(1, brightest) && Number.isInteger(Math.log2(stated + 1))) return { white: stated };
  const white = shallowWhites.find((level) => brightest > 0 && level >= brightest);
  if (!white) return { white: fullWhite };
  const bits = Math.log2(white + 1);
  return {
    white,
    note: `it has 16 bits but no value over ${white}, so it was read as a ${bits}-bit picture`,
  };
}
