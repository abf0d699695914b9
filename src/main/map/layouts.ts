import type { Dimensions, Layout, MapSettings } from '../../shared/map.ts';
import type { Project } from '../project/project.ts';
import { vectorSpace } from '../vectors/vector-space.ts';

export interface StoredLayout extends MapSettings {
  id: number;
}

// Enough to go back and forth between two models, in two and three dimensions, without laying out again.
const layoutsKept = 4;

export function findLayout({ db }: Project, space: string, dimensions: Dimensions): StoredLayout | undefined {
  return db.row(
    'SELECT id, dimensions, perplexity, seed FROM map_layouts WHERE space = ? AND dimensions = ?',
    space,
    dimensions,
  );
}

/** In the order of the faces' ids. */
export function readPoints({ db }: Project, layout: StoredLayout | undefined): Omit<Layout, 'dimensions'> {
  // Text crosses from SQLite several times faster than a row for each point.
  const { ids, positions } = db.row<{ ids: string; positions: string | null }>(
    `SELECT json_group_array(face_id) AS ids, group_concat(format('%.3f,%.3f,%.3f', x, y, z)) AS positions
     FROM (SELECT * FROM map_points WHERE layout_id = ? ORDER BY face_id)`,
    layout?.id ?? null,
  )!;
  return { ids: JSON.parse(ids) as number[], positions: JSON.parse(`[${positions ?? ''}]`) as number[] };
}

/** Faces that were deleted while the map was computed are left out. */
export function addPoints({ db }: Project, layoutId: number, ids: number[], positions: Float32Array): void {
  ids.forEach((id, row) =>
    db.run(
      'INSERT INTO map_points (face_id, layout_id, x, y, z) SELECT id, ?, ?, ?, ? FROM faces WHERE id = ?',
      layoutId,
      ...positions.subarray(3 * row, 3 * row + 3),
      id,
    ),
  );
}

/** Replaces the layout of these vectors in these dimensions with an empty one, and returns its id. */
export function beginLayout(
  { db }: Project,
  space: string,
  { dimensions, perplexity, seed }: MapSettings,
): number {
  db.run('DELETE FROM map_layouts WHERE space = ? AND dimensions = ?', space, dimensions);
  const id = db.insert(
    'INSERT INTO map_layouts (space, dimensions, perplexity, seed) VALUES (?, ?, ?, ?)',
    space,
    dimensions,
    perplexity,
    seed,
  );
  db.run(
    'DELETE FROM map_layouts WHERE id NOT IN (SELECT id FROM map_layouts ORDER BY id DESC LIMIT ?)',
    layoutsKept,
  );
  return id;
}

/** Faces that have a vector and no place in the layout. Rejected ones count, so that restoring one moves nothing. */
export function unplacedFaceIds(project: Project, layout: StoredLayout | undefined): number[] {
  const json = project.db.value<string>(
    `SELECT json_group_array(id) FROM (
       SELECT id FROM faces
       WHERE NOT EXISTS (SELECT 1 FROM map_points WHERE face_id = faces.id AND layout_id = ?)
         AND EXISTS (SELECT 1 FROM embeddings WHERE face_id = faces.id AND model = ?)
       ORDER BY id
     )`,
    layout?.id ?? null,
    vectorSpace(project).source,
  );
  return JSON.parse(json!) as number[];
}
