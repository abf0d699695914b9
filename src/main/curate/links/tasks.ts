import { stat } from 'node:fs/promises';
import type { Box } from '../../../shared/geometry.ts';
import { isExpected, reasonOf } from '../../base/errors.ts';
import { defineTask } from '../../jobs/task.ts';
import { openOriginal, type Original } from '../../media/read-original.ts';
import type { Attempt } from '../../process/tasks.ts';
import { lookClosely } from './close-look.ts';
import { fingerprintOf, stillShare, type Fingerprint } from './fingerprint.ts';
import { overlayLikeness, pyramidOf } from './overlay.ts';
import type { Finding, Pair } from './table.ts';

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

export interface Miniature {
  id: number;
  miniature: Uint8Array;
}

export const compareMiniatures = defineTask(
  import.meta.url,
  'compareMiniatures',
  ({ pairs, miniatures }: { pairs: Pair[]; miniatures: Miniature[] }) => {
    const known = new Map(
      miniatures.map(({ id, miniature }) => [id, { miniature, pyramid: pyramidOf(miniature) }]),
    );
    return pairs.flatMap((pair) => {
      const [a, b] = pair.map((id) => known.get(id));
      if (!a || !b) return [];
      return {
        pair,
        likeness: overlayLikeness(a.pyramid, b.pyramid),
        still: stillShare(a.miniature, b.miniature),
      };
    });
  },
);

type Face = { original: Original; box: Box; text: Box[] };

/** Where an original cannot be read, nothing shows that either face could be spared. */
export const lookAtFaces = defineTask(
  import.meta.url,
  'lookAtFaces',
  async ([a, b]: [Face, Face]): Promise<Finding> => {
    const open = async (face: Face) => ({ ...face, picture: await openOriginal(face.original) });
    try {
      return await lookClosely([await open(a), await open(b)]);
    } catch (error) {
      if (!isExpected(error)) throw error;
      return { kind: 'moment', lead: 0 };
    }
  },
);
