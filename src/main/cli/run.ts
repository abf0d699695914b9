import { placeWarning } from '../base/project-place.ts';
import { Interrupted, type JobControl } from '../jobs/control.ts';
import { Jobs } from '../jobs/jobs.ts';
import type { Pool } from '../jobs/pool.ts';
import type { OpenOptions } from '../project/open.ts';
import type { Workspace } from '../project/workspace.ts';
import { warn } from './output.ts';
import { ProgressLine } from './progress.ts';

type Work<Context, Result> = (context: Context, control: JobControl) => Result | Promise<Result>;

/** Runs work with a pool, progress on standard error, and Ctrl-C as a clean stop. */
export async function withPool<Result>(work: Work<Pool, Result>): Promise<Result> {
  const { Pool } = await import('../jobs/pool.ts');
  const pool = new Pool();
  const progress = new ProgressLine();
  const stopper = new AbortController();
  const interrupt = (): void => stopper.abort(new Interrupted());
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  try {
    return await work(pool, { signal: stopper.signal, report: progress.report });
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
    progress.clear();
    await pool.close();
  }
}

async function withWorkspace<Result>(
  folder: string,
  options: OpenOptions,
  work: Work<Workspace, Result>,
): Promise<Result> {
  const { openProject } = await import('../project/open.ts');
  const name = process.argv.slice(2).find((word) => !word.startsWith('-'));
  const project = openProject(folder, { ...options, holder: `the command "faceset ${name}"` });
  const risk = project.access === 'writer' && placeWarning(project.folder);
  if (risk) warn(risk);
  try {
    const result = await withPool((pool, control) => work({ project, pool, jobs: new Jobs() }, control));
    if (!project.readOnly) (await import('../project/backups/schedule.ts')).backUpIfChanged(project);
    return result;
  } finally {
    project.close();
  }
}

/** Holds the project as its only writer while the work runs. */
export function withProject<Result>(folder: string, work: Work<Workspace, Result>): Promise<Result> {
  return withWorkspace(folder, {}, work);
}

/** Only reads, so it works while the app has the project open. */
export function readingProject<Result>(folder: string, work: Work<Workspace, Result>): Promise<Result> {
  return withWorkspace(folder, { readOnly: true }, work);
}

/** For work that stores only what it could do without, so that it also runs beside the app and on a read-only disk. */
export function withProjectOrCopy<Result>(folder: string, work: Work<Workspace, Result>): Promise<Result> {
  return withWorkspace(folder, { orCopy: true }, work);
}
