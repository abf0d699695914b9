import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fromBooru } from '../../../shared/tags.ts';
import { openSession, runSession } from '../onnx/session.ts';
import { toFloats } from '../pixels/planes.ts';
import type { Describer } from './describer.ts';

/** By category: general tags, and characters. Ratings are left out. */
const thresholds: Record<string, number> = { 0: 0.35, 4: 0.85 };

export const wd14: Describer = {
  side: 448,
  async open(file, options) {
    const { parse } = await import('csv-parse/sync');
    const list = readFileSync(join(dirname(file), 'selected_tags.csv'));
    const known = parse<{ name: string; category: string }>(list, { columns: true });
    const session = await openSession(file, options);
    return async (pixels) => {
      const floats = toFloats(pixels, { channelOrder: 'bgr', mean: [0, 0, 0], deviation: [1, 1, 1] }, true);
      const { data } = (await runSession(session, floats, [1, pixels.height, pixels.width, 3]))();
      if (data.length !== known.length)
        throw new Error(`it gives ${data.length} scores, but its list has ${known.length} tags`);
      const seen = known.filter(({ category }, at) => data[at]! >= (thresholds[category] ?? Infinity));
      return { vector: null, tags: seen.map(({ name }) => fromBooru(name)) };
    };
  },
};
