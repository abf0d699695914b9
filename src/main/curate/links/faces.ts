// One drawing turns up in posters, collages and avatars that are not copies of each other as whole pictures.
import { batchesOf } from '../../base/lists.ts';
import { dot, rowOf } from '../../base/matrix.ts';
import type { JobControl } from '../../jobs/control.ts';
import { inOrder } from '../../jobs/in-order.ts';
import { inList } from '../../project/database.ts';
import type { Project } from '../../project/project.ts';
import type { Workspace } from '../../project/workspace.ts';
import { vectorSpace } from '../../vectors/vector-space.ts';
import type { VectorScale } from '../../vision/types.ts';
import { comparePairs, type Pair } from './tasks.ts';

type Repeat = Record<'first' | 'second' | 'firstPicture' | 'secondPicture', number>;

const leastLikeness = 0.8;

/** Two characters can be drawn on one template, and differ only in colour. So a repeat's vector must be this close too. */
export const leastRepeatSimilarity = ({ matchSimilarity }: VectorScale): number => (1 + matchSimilarity) / 2;

/** The pairs found so far that are one drawing or photo of a face, with their pictures. */
export function repeatedFaces(project: Project): Repeat[] {
  const pairs = project.db.rows<Repeat>(
    `SELECT a.id AS first, b.id AS second, a.picture_id AS firstPicture, b.picture_id AS secondPicture
     FROM face_pairs JOIN faces a ON a.id = first_id JOIN faces b ON b.id = second_id WHERE likeness >= ?`,
    leastLikeness,
  );
  if (pairs.length === 0) return [];
  const space = vectorSpace(project);
  return pairs.filter(({ first, second }) => {
    const vectors = space.read([first, second]);
    return dot(rowOf(vectors, 0), rowOf(vectors, 1)) >= leastRepeatSimilarity(space);
  });
}

/** Overlays each face on the others given for it, unless that was done before, and stores how alike they are. */
export async function compareFaces(
  { project, pool }: Workspace,
  ids: Int32Array,
  othersOf: (row: number) => number[],
  control: JobControl,
): Promise<void> {
  const { db } = project;
  const compared = inOrder(batchesOf([...ids.keys()], 200), pool.size * 2, async (rows) => {
    const wanted = rows.flatMap((row) =>
      othersOf(row)
        .filter((other) => other > row || !othersOf(other).includes(row))
        .map((other) => [ids[Math.min(row, other)], ids[Math.max(row, other)]]),
    );
    const pairs = db
      .values<string>(
        `SELECT value FROM json_each(?)
         WHERE NOT EXISTS (SELECT 1 FROM face_pairs WHERE first_id = value ->> 0 AND second_id = value ->> 1)`,
        JSON.stringify(wanted),
      )
      .map((json) => JSON.parse(json) as Pair);
    const miniatures = db.rows<{ id: number; miniature: Buffer }>(
      `SELECT face_id AS id, miniature FROM face_measures WHERE face_id IN ${inList} AND miniature IS NOT NULL`,
      JSON.stringify(pairs.flat()),
    );
    const likenesses =
      miniatures.length > 1
        ? await pool.run(comparePairs, { pairs, miniatures }, { signal: control.signal })
        : [];
    return { pairs, likenesses, done: rows.at(-1)! + 1 };
  });
  for await (const { pairs, likenesses, done } of compared) {
    db.transaction(() =>
      // Through the table, because a box may have changed meanwhile.
      likenesses.forEach((likeness, at) =>
        db.run(
          `INSERT OR IGNORE INTO face_pairs SELECT a.face_id, b.face_id, ? FROM face_measures a, face_measures b
           WHERE a.face_id = ? AND b.face_id = ? AND a.miniature IS NOT NULL AND b.miniature IS NOT NULL`,
          ...[likeness, ...pairs[at]!],
        ),
      ),
    );
    control.report({ done, total: ids.length, detail: 'Looking for repeated faces' });
  }
}
