// When backups are made. One that fails is logged, and never stops the work that it was to protect.
import { messageOf } from '../../base/errors.ts';
import type { Project } from '../project.ts';
import type { Workspace } from '../workspace.ts';
import { backUp, backUpTask, msUntilBackupIsDue } from './back-up.ts';

export interface Backups {
  /** Ends the schedule, with a last backup if one is due. Call it once the jobs have stopped. */
  finish(): Promise<void>;
}

const delayMs = 60_000;

const changesIn = ({ db }: Project): number => db.count('SELECT total_changes()');
const complain = ({ folder }: Project, error: unknown): void =>
  console.error(`Cannot back up ${folder}: ${messageOf(error)}.`);

/** For a command, as it ends. */
export function backUpIfChanged(project: Project): void {
  try {
    if (project.access === 'writer' && changesIn(project) > 0 && msUntilBackupIsDue(project.folder) === 0)
      backUp(project.folder);
  } catch (error) {
    complain(project, error);
  }
}

/** For the app: a while after a change, in a worker. It is a job, so that removing for good can wait for it. */
export function keepBackedUp({ project, pool, jobs }: Workspace): Backups {
  let timer: NodeJS.Timeout | undefined;
  let covered = changesIn(project);

  async function backUpChanges(signal?: AbortSignal): Promise<void> {
    const changes = changesIn(project);
    if (changes === covered) return;
    try {
      await pool.run(backUpTask, project.folder, { signal, timeoutMs: null });
      covered = changes;
    } catch (error) {
      if (!signal?.aborted) complain(project, error);
    }
  }

  function schedule(): void {
    timer ??= setTimeout(
      () => {
        timer = undefined;
        jobs.start({ kind: 'backup', title: 'Backing up', quiet: true }, ({ signal }) =>
          backUpChanges(signal),
        );
      },
      Math.max(delayMs, msUntilBackupIsDue(project.folder)),
    ).unref();
  }

  project.on('changed', schedule);
  return {
    async finish() {
      project.off('changed', schedule);
      clearTimeout(timer);
      if (msUntilBackupIsDue(project.folder) === 0) await backUpChanges();
    },
  };
}
