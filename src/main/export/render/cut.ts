import type { ExportSettings } from '../../../shared/export.ts';
import { fillOf, frameFace, type Scene } from '../../../shared/framing.ts';
import type { FaceShape } from '../../../shared/geometry.ts';
import type { ProjectKind } from '../../../shared/project.ts';
import type { Augmentation } from './augment.ts';
import type { Cut } from './tasks.ts';

/** What a worker needs to make a face's crop. */
export function cutOf(
  face: FaceShape & { scene: Scene },
  { settings, kind }: { settings: ExportSettings; kind: ProjectKind },
  size: number,
  augmentation?: Augmentation,
): Cut {
  const region = frameFace(face, settings, { ...face.scene, turn: augmentation?.turn });
  return { region, size, fill: fillOf(settings.padding, kind), augmentation };
}
