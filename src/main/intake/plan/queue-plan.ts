import { hash } from 'node:crypto';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import type { JobControl } from '../../jobs/control.ts';
import { forgetFailure } from '../../project/failures.ts';
import type { Workspace } from '../../project/workspace.ts';
import { workPath } from '../incoming.ts';
import { enqueue } from '../queue.ts';
import { noteFailure, noteUnderstood, type ImportResult } from '../result.ts';
import { storeRecords } from '../scratch.ts';
import { addStep, type StepOf } from '../steps.ts';
import { planImport } from './plan-import.ts';
import type { Planned } from './planned.ts';

/** Makes the plan in `folder`, and returns its file. The project is only read. */
export async function makePlan(
  { project, pool }: Workspace,
  step: StepOf<'list'>,
  { folder, ...control }: JobControl & { folder: string },
  tally: ImportResult,
): Promise<string> {
  // The same request unpacks to the same files, so running it again joins what a crash left in the queue.
  const unpackFolder = join(folder, hash('sha256', JSON.stringify(step)).slice(0, 16));
  const planFile = `${unpackFolder}.plan`;
  const input = {
    ...step,
    projectFolder: project.folder,
    settings: project.settings,
    unpackFolder,
    planFile,
  };
  control.report({ done: 0, total: 0, detail: 'Listing files' });
  try {
    const { skipped, ...understood } = await pool.runPatiently(planImport, input, {
      ...control,
      timeoutMs: null,
    });
    tally.skipped += skipped;
    noteUnderstood(tally, understood);
    return planFile;
  } catch (error) {
    // Half an archive is of no use, and may be what has filled the disk.
    if (!control.signal.aborted)
      for (const path of [unpackFolder, planFile]) rmSync(path, { recursive: true, force: true });
    throw error;
  }
}

/** Turns the paths that were given into queued pictures and further steps. */
export async function queuePlan(
  workspace: Workspace,
  step: StepOf<'list'>,
  control: JobControl,
  tally: ImportResult,
): Promise<void> {
  const { project } = workspace;
  const planFile = await makePlan(workspace, step, { ...control, folder: workPath(project) }, tally);
  await storeRecords(project, planFile, control, (plan: Planned[]) => {
    enqueue(
      project,
      plan.flatMap((planned) => ('item' in planned ? [planned.item] : [])),
    );
    for (const planned of plan) {
      if ('step' in planned) addStep(project, planned.step);
      if ('failure' in planned) noteFailure(project, tally, planned.failure);
      if ('settled' in planned) forgetFailure(project, planned.settled);
    }
  });
}
