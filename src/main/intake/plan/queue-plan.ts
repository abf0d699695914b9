import { hash } from 'node:crypto';
import type { JobControl } from '../../jobs/control.ts';
import { forgetFailure } from '../../project/failures.ts';
import type { Workspace } from '../../project/workspace.ts';
import { workPath } from '../incoming.ts';
import { enqueue } from '../queue.ts';
import { noteFailure, type ImportResult } from '../result.ts';
import { storeRecords } from '../scratch.ts';
import { addStep, type StepOf } from '../steps.ts';
import { planImport } from './plan-import.ts';
import type { Planned } from './planned.ts';

/** Turns the paths that were given into queued pictures and further steps. */
export async function queuePlan(
  { project, pool }: Workspace,
  step: StepOf<'list'>,
  control: JobControl,
  tally: ImportResult,
): Promise<void> {
  // The same request unpacks to the same files, so running it again joins what a crash left in the queue.
  const unpackFolder = workPath(project, hash('sha256', JSON.stringify(step)).slice(0, 16));
  const planFile = `${unpackFolder}.plan`;
  control.report({ done: 0, total: 0, detail: 'Listing files' });
  const { notes, skipped } = await pool.runPatiently(
    planImport,
    { ...step, projectFolder: project.folder, unpackFolder, planFile },
    { ...control, timeoutMs: null },
  );
  tally.notes.push(...notes);
  tally.skipped += skipped;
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
