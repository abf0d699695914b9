import type { Failure } from '../../shared/project.ts';
import type { Project } from './project.ts';

export function listFailures({ db }: Project): Failure[] {
  return db.rows('SELECT source, reason FROM failures ORDER BY id');
}

export function recordFailure({ db }: Project, { source, reason }: Failure): void {
  db.run(
    'INSERT INTO failures (source, reason) VALUES (?, ?) ON CONFLICT (source) DO UPDATE SET reason = excluded.reason',
    source,
    reason,
  );
}

export function forgetFailure({ db }: Project, source: string): void {
  db.run('DELETE FROM failures WHERE source = ?', source);
}

export function clearFailures(project: Project): void {
  project.store(() => project.db.run('DELETE FROM failures'));
}
