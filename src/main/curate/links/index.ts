import { DisjointSets } from '../../base/disjoint-sets.ts';
import type { JobControl } from '../../jobs/control.ts';
import type { Project } from '../../project/project.ts';
import type { Workspace } from '../../project/workspace.ts';
import { vectorSpace } from '../../vectors/vector-space.ts';
import { compareFaces, leastRepeatSimilarity } from './faces.ts';
import { searchDuplicates } from './search.ts';

export { copySets } from './copies.ts';

/** A face's nearest faces, nearest first, with the embedder's plain cosine similarity. */
export type CloseFaces = (faceId: number) => { id: number; similarity: number }[];

/** Brings the links up to date. Without `closeFaces`, only whole pictures are compared. */
export async function updateLinks(
  workspace: Workspace,
  closeFaces: CloseFaces | undefined,
  control: JobControl,
): Promise<void> {
  await searchDuplicates(workspace, control);
  if (!closeFaces) return;
  const least = leastRepeatSimilarity(vectorSpace(workspace.project)) - 0.02;
  const ids = workspace.project.db.values<number>('SELECT id FROM faces ORDER BY id');
  const rows = new Map(ids.map((id, row) => [id, row]));
  const othersOf = (row: number) =>
    closeFaces(ids[row]!)
      .slice(0, 3)
      .flatMap(({ id, similarity }) => (similarity >= least ? (rows.get(id) ?? []) : []));
  await compareFaces(workspace, Int32Array.from(ids), othersOf, control);
}

/** Gives one number for all pictures that links of any kind join. */
export function unitsOf({ db }: Project): (pictureId: number) => number {
  const units = new DisjointSets<number>();
  const joined = db.each<{ ids: string }>(
    `SELECT json_array(first_id, second_id) AS ids FROM duplicate_pairs UNION ALL
     SELECT json_group_array(id) FROM pictures WHERE sequence IS NOT NULL GROUP BY video, sequence`,
  );
  for (const { ids } of joined) units.join(JSON.parse(ids) as number[]);
  return (pictureId) => units.rootOf(pictureId);
}
