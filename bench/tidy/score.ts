import { duplicateLinks } from '../curate/near-duplicates.ts';
import { facesInPicture } from '../../src/main/project/faces/read.ts';
import type { Project } from '../../src/main/project/project.ts';
import type { Filed } from './draw.ts';

export interface Exported {
  faceId: number;
  label: string;
}

/** Each measure is a part and its whole. */
export type Counts = Record<string, [number, number]>;

export function addCounts(totals: Counts, counts: Counts): void {
  for (const [name, [part, whole]] of Object.entries(counts))
    totals[name] = [(totals[name]?.[0] ?? 0) + part, (totals[name]?.[1] ?? 0) + whole];
}

/** A face other than a picture's centre one counts as wrong, whoever it shows. */
export function scoreExport(project: Project, filed: Filed[], exported: Exported[]): Counts {
  // Tidy may have taken a picture without a face for one as a whole.
  const faceOf = ({ id, faceId }: Filed) => faceId ?? facesInPicture(project, id)[0]?.id;
  const pictureOf = new Map(filed.map((picture) => [faceOf(picture), picture]));
  const right = exported.flatMap(({ faceId, label }) => {
    const picture = pictureOf.get(faceId);
    return picture?.name === label ? [picture] : [];
  });
  const taken = new Set(right.map(({ originalId }) => originalId));
  // The casts have repeats of their own, and one of those stands for the rest.
  const links = duplicateLinks(project);
  const nameOf = new Map(filed.map(({ id, name }) => [id, name]));
  for (const { id, name } of right)
    for (const near of links.get(id) ?? [])
      for (const other of [near, ...links.get(near)!]) if (nameOf.get(other) === name) taken.add(other);

  const wanted = filed.filter(({ id, originalId, name, folder }) => id === originalId && name === folder);
  const detected = wanted.filter(({ faceId }) => faceId !== undefined);
  const folders = new Set(filed.map(({ folder }) => folder));
  const strays = filed.filter(
    ({ id, originalId, name, folder, faceId }) =>
      faceId && id === originalId && name !== folder && folders.has(name),
  );
  const fateOf = ({ faceId }: Filed) =>
    project.db.value<string>(
      "SELECT iif(unsure, 'unsure', coalesce(reason, 'other')) FROM faces WHERE id = ?",
      faceId,
    )!;
  const losses = Map.groupBy(
    detected.filter(({ id }) => !taken.has(id)),
    fateOf,
  );
  const lostAs = (...fates: string[]) =>
    fates.reduce((sum, fate) => sum + (losses.get(fate)?.length ?? 0), 0);
  return {
    'lost: unsure': [lostAs('unsure'), wanted.length],
    'lost: taken for another': [lostAs('stranger', 'relabelled', 'bystander', 'other'), wanted.length],
    'lost: copy': [lostAs('duplicate'), wanted.length],
    'lost: unusable': [lostAs('not-a-face', 'blurred', 'tiny', 'dark', 'bright'), wanted.length],
    'show their label': [right.length, exported.length],
    'right, exported': [detected.filter(({ id }) => taken.has(id)).length, detected.length],
    'of all, exported': [wanted.filter(({ id }) => taken.has(id)).length, wanted.length],
    'strays, moved': [strays.filter(({ id }) => taken.has(id)).length, strays.length],
    repeats: [right.length - new Set(right.map(({ originalId }) => originalId)).size, exported.length],
    'face found': [detected.length, wanted.length],
  };
}
