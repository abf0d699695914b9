import type { ExportSettings } from '../../../shared/export.ts';
import { measureSurroundings } from '../../curate/quality/measure-missing.ts';
import { unwatched } from '../../jobs/control.ts';
import { getFaces } from '../../project/faces/read.ts';
import { labelNames } from '../../project/labels.ts';
import { getPicture } from '../../project/pictures.ts';
import type { Workspace } from '../../project/workspace.ts';
import { sceneOf } from '../plan/scene.ts';
import { augmentationFor } from './augment.ts';
import { cutOf } from './cut.ts';
import { renderTask, type Order } from './tasks.ts';

export interface Example {
  faceId: number;
  label: string | null;
  /** Data URLs: the crop, then a copy of it where copies differ. */
  urls: string[];
}

const largestExample = 320;

/** Crops cut by the export's own code. A face whose original cannot be read is left out; the export will name it. */
export async function renderExamples(
  workspace: Workspace,
  faceIds: number[],
  settings: ExportSettings,
): Promise<Example[]> {
  const { project, pool } = workspace;
  const style = { settings, kind: project.settings.kind };
  const names = labelNames(project);
  const faces = getFaces(project, faceIds).sort((a, b) => faceIds.indexOf(a.id) - faceIds.indexOf(b.id));
  await measureSurroundings(
    workspace,
    faces.map(({ pictureId }) => pictureId),
    unwatched,
  );
  const examples = faces.map(async (face) => {
    const original = getPicture(project, face.pictureId);
    const scene = sceneOf(project, face.id, original, settings.framing);
    const hasCopy = settings.augment && settings.balance !== null;
    const orders = [undefined, ...(hasCopy ? [augmentationFor(settings.seed, face.id, 1)] : [])].map(
      (augmentation): Order => {
        const cut = cutOf({ ...face, scene }, style, augmentation);
        return {
          crop: { ...cut, size: Math.min(cut.size, largestExample) },
          encoding: settings.encoding,
          files: [],
        };
      },
    );
    const pictures = [{ original, orders }];
    const [crops] = await pool.run(renderTask, { pictures, settings }, { urgent: true });
    return {
      faceId: face.id,
      label: face.labelId === null ? null : names.get(face.labelId)!,
      urls: crops!.map(
        (bytes) =>
          `data:image/${settings.encoding};base64,${Buffer.from(bytes as Uint8Array).toString('base64')}`,
      ),
    };
  });
  return (await Promise.allSettled(examples)).flatMap((result) =>
    result.status === 'fulfilled' ? result.value : [],
  );
}
