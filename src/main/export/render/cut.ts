import type { ExportSettings } from '../../../shared/export.ts';
import { fillOf } from '../../../shared/framing.ts';
import type { ProjectKind } from '../../../shared/project.ts';
import { cropOf, type FaceInScene } from '../plan/crop.ts';
import type { Augmentation } from './augment.ts';
import type { Cut } from './tasks.ts';

/** What a worker needs to make a face's crop. */
export function cutOf(
  face: FaceInScene,
  { settings, kind }: { settings: ExportSettings; kind: ProjectKind },
  augmentation?: Augmentation,
): Cut {
  const crop = cropOf({ ...face, scene: { ...face.scene, turn: augmentation?.turn } }, settings);
  return { ...crop, fill: fillOf(settings.padding, kind), augmentation };
}
