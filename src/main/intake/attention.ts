import type { Project } from '../project/project.ts';
import { missingOriginals } from './relink.ts';

/** The first few of a list, and how long it is. */
export interface Excerpt<Entry> {
  count: number;
  first: Entry[];
}

export interface Attention {
  /** The paths of linked originals that are no longer there. */
  moved: Excerpt<string>;
  /** Pictures whose file ended early. */
  truncated: Excerpt<{ id: number; source: string }>;
}

const shown = 50;

/** Pictures that came in, but that someone should look at. */
export async function needingAttention(project: Project): Promise<Attention> {
  const { db } = project;
  const truncated = {
    count: db.count('SELECT count(*) FROM pictures WHERE truncated'),
    first: db.rows<{ id: number; source: string }>(
      'SELECT id, source FROM pictures WHERE truncated LIMIT ?',
      shown,
    ),
  };
  const moved = await missingOriginals(project, 'linked');
  return { moved: { count: moved.length, first: moved.slice(0, shown).map(({ file }) => file) }, truncated };
}
