import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { AddOptions } from '../../shared/adding.ts';
import { counted } from '../../shared/text.ts';
import { UserError } from '../base/errors.ts';
import { afterImport } from '../curate/after-import.ts';
import { Cancelled, type JobControl } from '../jobs/control.ts';
import { forgetFailure } from '../project/failures.ts';
import { normaliseLabel } from '../project/labels.ts';
import type { Project } from '../project/project.ts';
import type { Workspace } from '../project/workspace.ts';
import { projectMissing } from '../vectors/project-missing.ts';
import { finishImport } from './current-import.ts';
import { isDiskFull } from './disk-full.ts';
import { earlierNamesakes } from './earlier-namesakes.ts';
import { importQueued } from './import-queued.ts';
import { discardUploads, sourceOf, workPath } from './incoming.ts';
import { warmUp } from './ingest.ts';
import type { Planned } from './plan/planned.ts';
import { makePlan, queuePlan } from './plan/queue-plan.ts';
import { clearQueue, queueLength } from './queue.ts';
import { emptyResult, noteFailure, noteFinding, type ImportResult } from './result.ts';
import { recordsIn } from './scratch.ts';
import { addStep, dropStep, stepsOf, type NamedFile, type StepOf } from './steps.ts';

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
async function runSteps(workspace: Workspace, control: JobControl): Promise<ImportResult> {
  const { project, pool } = workspace;
  const tally = emptyResult();
  for (const step of stepsOf(project, 'list')) {
    const planning = queuePlan(workspace, step, control, tally);
    // A model that does not load is reported by the first picture that needs it.
    if (pool.size > 1) pool.run(warmUp, project.settings).catch(() => undefined);
    await planning.catch((error: unknown) => {
      // What a stop or a full disk broke off is taken up again. Anything else would only fail again.
      if (!control.signal.aborted && !isDiskFull(error)) dropStep(project, step);
      throw error;
    });
  }
  await importQueued(workspace, control, tally);
  for (const step of stepsOf(project, 'video')) {
    const { importVideo } = await import('./videos/import-video.ts');
    await failingAlone(project, step, tally, importVideo(workspace, step, control, tally));
  }
  for (const kind of ['labels', 'pickle'] as const) {
    for (const step of stepsOf(project, kind)) {
      const { attach } = await import('./attach/attach.ts');
      await failingAlone(project, step, tally, attach(workspace, step, control, tally));
    }
  }
  return tally;
}

function noteWhatWasKept(tally: ImportResult): void {
  const { keptDecided, keptEarlier } = tally;
  if (keptDecided > 0)
    tally.notes.push(
      `In ${counted(keptDecided, 'picture')}, earlier labels or boxes were kept, since a person had decided them.`,
    );
  if (keptEarlier === 0) return;
  noteFinding(tally, {
    says: `${counted(keptEarlier, 'picture')} kept an earlier label, although the folders now suggest another.`,
    otherwise: [{ title: 'follow the folders', options: { layout: 'auto' } }],
  });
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
  try {
    // One that was cancelled is over, and this one gets a number of its own.
    if (queueLength(project) === 0) await finishImport(project, emptyResult(), { isWhole: false });
    if (paths.length > 0 || options.labelsFile !== undefined)
      addStep(project, await requestFor(project, paths, options));
    const result = await runSteps(workspace, control);
    await finishImport(project, result, { isWhole: true });
    noteWhatWasKept(result);
    if (result.importNumber !== null && options.label === undefined)
      for (const finding of earlierNamesakes(project, result.importNumber)) noteFinding(result, finding);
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
