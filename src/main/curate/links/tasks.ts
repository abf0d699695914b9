import { stat } from 'node:fs/promises';
import { reasonOf } from '../../base/errors.ts';
import { defineTask } from '../../jobs/task.ts';
import { openOriginal, type Original } from '../../media/read-original.ts';
import type { Attempt } from '../../process/tasks.ts';
import { fingerprintOf, type Fingerprint } from './fingerprint.ts';
import { overlayLikeness, pyramidOf } from './overlay.ts';

export type Pair = [firstId: number, secondId: number];

export const takeFingerprint = defineTask(
  import.meta.url,
  'takeFingerprint',
  async (original: Original): Promise<Attempt<Fingerprint & { fileSize: number }>> => {
    try {
      const fingerprint = await fingerprintOf(await openOriginal(original));
      return { value: { ...fingerprint, fileSize: (await stat(original.file)).size } };
    } catch (error) {
      return { reason: reasonOf(error) };
    }
  },
);

export const comparePairs = defineTask(
  import.meta.url,
  'comparePairs',
  ({ pairs, miniatures }: { pairs: Pair[]; miniatures: { id: number; miniature: Uint8Array }[] }) => {
    const pyramids = new Map(miniatures.map(({ id, miniature }) => [id, pyramidOf(miniature)]));
    return pairs.map((pair) => {
      const [first, second] = pair.map((id) => pyramids.get(id));
      return first && second ? overlayLikeness(first, second) : 0;
    });
  },
);
