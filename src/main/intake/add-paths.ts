import { rm } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { AddOptions } from '../../shared/adding.ts';
import { UserError } from '../base/errors.ts';
import { afterImport } from '../curate/after-import.ts';
import { Cancelled, type JobControl } from '../jobs/control.ts';
import { forgetFailure } from '../project/failures.ts';
import { normaliseLabel } from '../project/labels.ts';
import type { Project } from '../project/project.ts';
import type { Workspace } from '../project/workspace.ts';
import { projectMissing } from '../vectors/project-missing.ts';
import { importQueued } from './import-queued.ts';
import { discardUploads, sourceOf, workPath } from './incoming.ts';
import { warmUp } from './ingest.ts';
import { queuePlan } from './plan/queue-plan.ts';
import { clearQueue, queueLength } from './queue.ts';
import { emptyResult, noteFailure, type ImportResult } from './result.ts';
import { addStep, dropStep, stepsOf, type NamedFile, type StepOf } from './steps.ts';

export type { AddOptions };

/** A table that cannot be read stops the import before anything comes in under the wrong label. */
async function checkedTable(
  { pool }: Workspace,
  table: NamedFile,
  encoding?: string,
): Promise<StepOf<'labels'>> {
  const { checkLabelTable } = await import('./datasets/match-tasks.ts');
  const step = { kind: 'labels' as const, ...table, encoding };
  const reason = await pool.run(checkLabelTable, step);
  if (reason !== null) throw new UserError(`${table.source}: ${reason}.`);
  return step;
}

async function recordRequest(workspace: Workspace, paths: string[], options: AddOptions): Promise<void> {
  const { project } = workspace;
  const named = (path: string): NamedFile => ({
    source: sourceOf(project, resolve(path)),
    file: resolve(path),
  });
  const { labelsFile, ...rest } = options;
  if (rest.label !== undefined) rest.label = normaliseLabel(rest.label);
  // A table among the paths may be meant for pictures that were added earlier.
  const tablePath = labelsFile ?? paths.find((path) => /\.[ct]sv$/i.test(path) && paths.length === 1);
  const table = tablePath === undefined ? undefined : named(tablePath);
  const labelling = table && (await checkedTable(workspace, table, options.encoding));
  const roots = paths.filter((path) => path !== tablePath).map(named);
  project.db.transaction(() => {
    if (roots.length > 0) addStep(project, { kind: 'list', roots, table, options: rest });
    if (labelling) addStep(project, labelling);
  });
}

/** A video or a table that cannot be read is listed under Failed, and the rest go on. */
async function failingAlone(
  project: Project,
  { source }: NamedFile,
  tally: ImportResult,
  work: Promise<void>,
): Promise<void> {
  try {
    await work;
    forgetFailure(project, source);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    project.store(() => noteFailure(project, tally, { source, reason: error.message }));
  }
}

/** Lists come first and tables last, so that a run after a crash does things in the order of an undisturbed one. */
async function runSteps(workspace: Workspace, control: JobControl): Promise<ImportResult> {
  const { project, pool } = workspace;
  const tally = emptyResult();
  for (const step of stepsOf(project, 'list')) {
    const planning = queuePlan(workspace, step, control, tally);
    // A model that does not load is reported by the first picture that needs it.
    if (pool.size > 1) pool.run(warmUp, project.settings).catch(() => undefined);
    await planning.catch((error: unknown) => {
      if (!control.signal.aborted) dropStep(project, step);
      throw error;
    });
  }
  await importQueued(workspace, control, tally);
  for (const step of stepsOf(project, 'video')) {
    const { importVideo } = await import('./video/import-video.ts');
    await failingAlone(project, step, tally, importVideo(workspace, step, control, tally));
  }
  for (const kind of ['labels', 'pickle'] as const) {
    for (const step of stepsOf(project, kind)) {
      const { attach } = await import('./datasets/attach.ts');
      await failingAlone(project, step, tally, attach(workspace, step, control, tally));
    }
  }
  return tally;
}

/** Imports files, folders, archives and videos, together with whatever an interrupted import left to do. */
export async function addPaths(
  workspace: Workspace,
  paths: string[],
  options: AddOptions,
  control: JobControl,
): Promise<ImportResult> {
  const { project } = workspace;
  try {
    await recordRequest(workspace, paths, options);
    const result = await runSteps(workspace, control);
    await discardUploads(project, paths);
    await projectMissing(workspace, control);
    await afterImport(workspace, control);
    return result;
  } finally {
    if (control.signal.reason instanceof Cancelled) clearQueue(project);
    if (queueLength(project) === 0)
      await rm(workPath(project), { recursive: true, force: true, maxRetries: 3 });
  }
}
