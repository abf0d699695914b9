import { DisjointSets } from '../../base/disjoint-sets.ts';
import type { Project } from '../../project/project.ts';

/** Of copies only the best is kept. A variant has another expression. All kinds share a split. */
export type LinkKind = 'copy' | 'variant' | 'moment';

export type Pair = [first: number, second: number];

export interface Finding {
  kind: LinkKind;
  /** 1 if the first is the better copy, and -1 if the second is. */
  lead: number;
}

// Both go through the tables, because a picture or a face may have been removed meanwhile.
export function linkPictures({ db }: Project, pair: Pair, kind: LinkKind): void {
  db.run(
    `INSERT OR IGNORE INTO links (kind, first_id, second_id)
     SELECT ?, min(a.id, b.id), max(a.id, b.id) FROM pictures a, pictures b WHERE a.id = ? AND b.id = ?`,
    ...[kind, ...pair],
  );
}

export function linkFaces({ db }: Project, pair: Pair, { kind, lead }: Finding): void {
  db.run(
    `INSERT OR IGNORE INTO links
     SELECT a.picture_id, b.picture_id, ?, a.id, b.id, ? FROM faces a, faces b WHERE a.id = ? AND b.id = ?`,
    ...[kind, lead, ...pair],
  );
}

/** Lists of pictures that belong together. A track is one moment without a row for each of its frames. */
export function linkedPictures({ db }: Project): number[][] {
  const lists = db.value<string>(
    `SELECT '[' || ifnull(group_concat(ids), '') || ']' FROM (
       SELECT json_array(first_id, second_id) AS ids FROM links GROUP BY first_id, second_id UNION ALL
       SELECT json_group_array(id) FROM pictures WHERE sequence IS NOT NULL GROUP BY sequence)`,
  );
  return JSON.parse(lists!) as number[][];
}

/** Gives one number for all pictures that links of any kind join. */
export function unitsOf(project: Project): (pictureId: number) => number {
  const units = new DisjointSets<number>();
  for (const ids of linkedPictures(project)) units.join(ids);
  return (pictureId) => units.rootOf(pictureId);
}
