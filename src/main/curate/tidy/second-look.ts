// A box on a hand or on hair is a fluke of one view. A face is still a face when it is cut out and mirrored.
import { areaOf, centreOf, overlapArea, type FaceShape, type Size } from '../../../shared/geometry.ts';
import { reasonOf } from '../../base/errors.ts';
import type { JobControl } from '../../jobs/control.ts';
import { defineTask } from '../../jobs/task.ts';
import { openOriginal, type Original } from '../../media/read-original.ts';
import { forEachPicture } from '../../process/for-each-picture.ts';
import type { Attempt } from '../../process/tasks.ts';
import { inList } from '../../project/database.ts';
import { getFaces } from '../../project/faces/read.ts';
import type { Workspace } from '../../project/workspace.ts';
import { loadDetector } from '../../vision/models/registry.ts';
import type { Detector, OpenPicture, Raster } from '../../vision/types.ts';

/** How many times the box's size each view is. */
const views = [2, 3.5];
const side = 192;

function mirrored({ data, width, height }: Raster): Raster {
  const turned = new Uint8Array(data.length);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) {
      const from = 3 * (y * width + x);
      turned.set(data.subarray(from, from + 3), 3 * (y * width + width - 1 - x));
    }
  return { data: turned, width, height };
}

async function isFoundAgain(
  picture: OpenPicture,
  { box, angle }: FaceShape,
  detector: Detector,
): Promise<boolean> {
  for (const view of views) {
    const span = view * Math.max(box.width, box.height);
    const region = { centre: centreOf(box), width: span, height: span, angle };
    const resized = async (size: Size) => mirrored(await picture.crop(region, size, 'edge'));
    const size = side / view;
    const middle = { x: (side - size) / 2, y: (side - size) / 2, width: size, height: size };
    const found = await detector.detect({ width: side, height: side, resized }, {}, 'one look');
    if (
      found.some((face) => overlapArea(face.box, middle) > 0.3 * Math.max(areaOf(face.box), areaOf(middle)))
    )
      return true;
  }
  return false;
}

export const lookAgain = defineTask(
  import.meta.url,
  'lookAgain',
  async (input: {
    original: Original;
    faces: FaceShape[];
    detector: string;
  }): Promise<Attempt<boolean[]>> => {
    const detector = await loadDetector(input.detector);
    try {
      const picture = await openOriginal(input.original);
      const found: boolean[] = [];
      for (const face of input.faces) found.push(await isFoundAgain(picture, face, detector));
      return { value: found };
    } catch (error) {
      return { reason: reasonOf(error) };
    }
  },
);

/** Those of the faces that the detector was least sure of, and does not find on a second look. */
export async function falseAlarmsAmong(
  workspace: Workspace,
  faceIds: number[],
  control: JobControl,
): Promise<number[]> {
  const { project, pool } = workspace;
  const { detector } = project.settings;
  if (detector === null) return [];
  const doubted = project.db.values<number>(
    `SELECT id FROM faces WHERE id IN ${inList} AND score < (SELECT percentile(score, 30) FROM faces)`,
    JSON.stringify(faceIds),
  );
  const byPicture = Map.groupBy(getFaces(project, doubted), ({ pictureId }) => pictureId);
  const falseAlarms: number[] = [];
  await forEachPicture(
    workspace,
    {
      detail: 'Looking again at doubtful faces',
      pictureIds: [...byPicture.keys()],
      compute: (original) =>
        pool.runPatiently(lookAgain, { original, faces: byPicture.get(original.id)!, detector }),
      store: ({ id }, found: boolean[]) =>
        falseAlarms.push(...byPicture.get(id)!.flatMap((face, at) => (found[at] ? [] : face.id))),
    },
    control,
  );
  return falseAlarms;
}
