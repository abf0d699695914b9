import { z } from 'zod';
import { isActive, type JobHandle } from '../../../shared/jobs.ts';
import { UserError } from '../../base/errors.ts';
import { picturesLane } from '../../intake/import-queued.ts';
import type { Finding } from '../../maintain/doctor.ts';
import { planRemoval, removeForGood } from '../../maintain/remove-for-good.ts';
import type { Workspace } from '../../project/workspace.ts';
import { engineCall, projectCall } from '../call.ts';
import { id, nothing } from '../schemas.ts';

const inFolder = z.object({ folder: z.string() });
const loadRescue = () => import('../../maintain/rescue/rescue.ts');

function startDoctor(workspace: Workspace): JobHandle<Finding[]> {
  return workspace.jobs.start(
    { kind: 'doctor', title: 'Checking the project', lane: picturesLane },
    async (control) =>
      (await import('../../maintain/doctor.ts')).examine(workspace, { repair: true }, control),
  );
}

export const maintainCalls = {
  'labels.planRemoval': projectCall(z.object({ id }), ({ project }, { id }) => planRemoval(project, id)),
  'labels.removeForGood': projectCall(z.object({ id }), async ({ project, jobs }, { id }) => {
    // A running job could write the faces back.
    const busy = jobs.list().find((job) => isActive(job) && !job.quiet);
    if (busy) throw new UserError(`Let "${busy.title}" finish first, or cancel it.`);
    await jobs.idle();
    return removeForGood(project, id);
  }),
  'project.needsRescue': engineCall(inFolder, async (engine, { folder }) => {
    const { needsRescueTask } = await loadRescue();
    return engine.pool.run(needsRescueTask, engine.chosenProject(folder), { timeoutMs: null });
  }),
  /** Rebuilds a damaged database and opens the project. Returns what was lost, or null if it was sound. */
  'project.rescue': engineCall(inFolder, async (engine, input) => {
    const folder = engine.chosenProject(input.folder);
    if (engine.workspace?.project.folder === folder) await engine.closeProject();
    const outcome = await engine.pool.run((await loadRescue()).rescueTask, folder, { timeoutMs: null });
    startDoctor(await engine.open(folder));
    return outcome;
  }),
  'project.doctor': projectCall(nothing, startDoctor),
};
