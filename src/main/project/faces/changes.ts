// Reading the change log, which triggers write.
import type { Project } from '../project.ts';

export const lastChange = ({ db }: Project): number =>
  db.count("SELECT seq FROM sqlite_sequence WHERE name = 'face_changes'");

/** The faces that have changed since then, in any way or only in their vector. They may have gone. */
export function changedSince({ db }: Project, change: number, kind: 'vector' | null = null): number[] {
  const sql =
    'SELECT DISTINCT face_id FROM face_changes NOT INDEXED WHERE number > ? AND kind = coalesce(?, kind)';
  return db.values(sql, change, kind);
}
