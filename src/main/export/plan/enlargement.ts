import type { ExportSettings } from '../../../shared/export.ts';
import { counted } from '../../../shared/text.ts';
import type { Project } from '../../project/project.ts';
import { cropOf } from './crop.ts';
import { facesInScenes } from './scene.ts';
import type { SelectedLabel } from './select.ts';

/** For each crop that is enlarged too much, the largest size at which it would not be. Smallest first. */
function fittingSizes(project: Project, ids: Set<number>, settings: ExportSettings) {
  const mostEnlargement = settings.trainer ? 1 : 2;
  // A frame is never smaller than the part of its face that is in the picture.
  const small = project.db.values<number>(
    `SELECT faces.id FROM faces JOIN pictures ON pictures.id = picture_id
     WHERE max(min(x + faces.width, pictures.width) - max(x, 0), min(y + faces.height, pictures.height) - max(y, 0)) < ?`,
    settings.size / mostEnlargement,
  );
  return facesInScenes(
    project,
    small.filter((id) => ids.has(id)),
    settings.framing,
  )
    .map((face) => cropOf(face, settings).region)
    .map(({ width, height }) => Math.floor(Math.max(width, height) * mostEnlargement + 1e-6))
    .filter((size) => size < settings.size)
    .sort((a, b) => a - b);
}

/** Enlarging adds no detail, and a generator learns the blur. */
export function enlargementWarnings(
  project: Project,
  labels: SelectedLabel[],
  settings: ExportSettings,
): string[] {
  const ids = new Set(labels.flatMap(({ faces }) => faces.flat().map(({ id }) => id)));
  const sizes = fittingSizes(project, ids, settings);
  if (sizes.length === 0) return [];
  // Which faces the cap takes is decided later.
  const upTo = labels.some(({ trimmed }) => trimmed > 0) ? 'up to ' : '';
  // One tiny face should not be all that the advice rests on.
  const forMost = sizes[Math.floor(ids.size / 10)] ?? sizes[0]!;
  const orMost = forMost > sizes[0]! ? `, and ${forMost} px nine in ten` : '';
  return [
    `Enlarged ${settings.trainer ? '' : 'more than twice '}to reach ${settings.size} px: ${upTo}${sizes.length.toLocaleString('en')} of ` +
      `${counted(ids.size, 'face')}. A size of ${sizes[0]} px would fit them all${orMost}.`,
  ];
}
