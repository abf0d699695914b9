import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { AddOptions } from '../../shared/adding.ts';
import type { Progress } from '../../shared/jobs.ts';
import { UserError } from '../base/errors.ts';
import { afterImport } from '../curate/after-import.ts';
import { Cancelled, type JobControl } from '../jobs/control.ts';
import { forgetFailure } from '../project/failures.ts';
import { normaliseLabel } from '../project/labels.ts';
import type { Project } from '../project/project.ts';
import type { Workspace } from '../project/workspace.ts';
import { projectMissing } from '../vectors/project-missing.ts';
import { finishImport } from './finish-import.ts';
import { isDiskFull } from './disk-full.ts';
import { importQueued } from './import-queued.ts';
import { beginImport, currentImport, saveAccount } from './imports.ts';
import { discardUploads, sourceOf, workPath } from './incoming.ts';
import { warmUp } from './ingest.ts';
import type { Planned } from './plan/planned.ts';
import { makePlan, queuePlan } from './plan/queue-plan.ts';
import { clearQueue, queueLength } from './queue.ts';
import { planReferences, queueReferences } from './references.ts';
import { emptyResult, noteFailure, type ImportResult } from './result.ts';
import { recordsIn } from './scratch.ts';
import { addStep, dropStep, stepsOf, waitingSteps, type NamedFile, type StepOf } from './steps.ts';
import { Season } from './videos/season.ts';

export type { AddOptions };

async function requestFor(
  project: Project,
  paths: string[],
  { labelsFile, ...options }: AddOptions,
): Promise<StepOf<'list'>> {
  const named = (path: string): NamedFile => ({
    source: sourceOf(project, resolve(path)),
    file: resolve(path),
  });
  if (options.label !== undefined) options.label = normaliseLabel(options.label);
  if (options.encoding !== undefined)
    (await import('../base/decode-text.ts')).checkEncoding(options.encoding);
  // A table that comes alone is meant for pictures that were added earlier.
  const table = labelsFile ?? paths.find((path) => /\.[ct]sv$/i.test(path) && paths.length === 1);
  const roots = paths.filter((path) => path !== table).map(named);
  return { kind: 'list', roots, table: table === undefined ? undefined : named(table), options };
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
async function runSteps(workspace: Workspace, control: JobControl, tally: ImportResult): Promise<void> {
  const { project, pool } = workspace;
  for (const step of stepsOf(project, 'list')) {
    const planning = (step.options.reference ? queueReferences : queuePlan)(workspace, step, control, tally);
    // A model that does not load is reported by the first picture that needs it.
    if (pool.size > 1) pool.run(warmUp, project.settings).catch(() => undefined);
    await planning.catch((error: unknown) => {
      // What a stop or a full disk broke off is taken up again. Anything else would only fail again.
      if (!control.signal.aborted && !isDiskFull(error)) dropStep(project, step);
      throw error;
    });
    saveAccount(project, tally, 'unfinished');
  }
  await importQueued(workspace, control, tally);
  const season = new Season(waitingSteps(project, 'video'));
  for (const step of stepsOf(project, 'video')) {
    const { importVideo } = await import('./videos/import-video.ts');
    const report = (progress: Progress): void => control.report(season.report(progress));
    await failingAlone(project, step, tally, importVideo(workspace, step, { ...control, report }, tally));
    season.next({ hasFailed: tally.failed.at(-1)?.source === step.source });
  }
  for (const kind of ['labels', 'pickle'] as const) {
    for (const step of stepsOf(project, kind)) {
      const { attach } = await import('./attach/attach.ts');
      await failingAlone(project, step, tally, attach(workspace, step, control, tally));
    }
  }
}

/** How `addPaths` would read these, with the faults that show before any picture is decoded. It changes nothing. */
export async function previewPaths(
  workspace: Workspace,
  paths: string[],
  options: AddOptions,
  control: JobControl,
): Promise<ImportResult> {
  const tally = emptyResult();
  const step = await requestFor(workspace.project, paths, options);
  if (options.reference)
    return { ...tally, failed: (await planReferences(workspace, step, control, tally)).failures };
  const folder = await mkdtemp(join(tmpdir(), 'faceset-'));
  try {
    for (const page of recordsIn<Planned>(await makePlan(workspace, step, { ...control, folder }, tally)))
      for (const planned of page) if ('failure' in planned) tally.failed.push(planned.failure);
    return tally;
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** Imports files, folders, archives and videos, together with whatever an interrupted import left to do. */
export async function addPaths(
  workspace: Workspace,
  paths: string[],
  options: AddOptions,
  control: JobControl,
): Promise<ImportResult> {
  const { project } = workspace;
  const result = emptyResult();
  if (paths.length > 0 || options.labelsFile !== undefined) {
    const request = await requestFor(project, paths, options);
    // One that was killed after its last file is over, and this one gets a number of its own.
    if (currentImport(project) && queueLength(project) === 0)
      await finishImport(project, emptyResult(), 'finished');
    const sources = [...request.roots, ...(request.table ? [request.table] : [])].map(({ source }) => source);
    project.store(() => {
      beginImport(project, sources, { ...request.options, labelsFile: request.table?.source });
      addStep(project, request);
    });
  }
  result.importNumber = currentImport(project)?.number ?? null;
  try {
    await runSteps(workspace, control, result);
    await finishImport(project, result, 'finished');
    await discardUploads(project, paths);
    await projectMissing(workspace, control);
    await afterImport(workspace, control);
    return result;
  } catch (error) {
    const isCancelled = control.signal.reason instanceof Cancelled;
    if (isCancelled) clearQueue(project);
    if (isCancelled || (error instanceof UserError && queueLength(project) === 0))
      await finishImport(project, result, isCancelled ? 'cancelled' : 'failed');
    throw error;
  } finally {
    if (queueLength(project) === 0)
      await rm(workPath(project), { recursive: true, force: true, maxRetries: 3 });
  }
}
