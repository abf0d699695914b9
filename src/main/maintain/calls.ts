import { z } from 'zod';
import { projectCall } from '../engine/call.ts';
import { id, nothing } from '../engine/schemas.ts';
import { UserError } from '../errors.ts';
import { picturesLane } from '../intake/import-queued.ts';
import { isActive } from '../../shared/jobs.ts';
import { planRemoval, removeForGood } from './remove-for-good.ts';

export const maintainCalls = {
  'labels.planRemoval': projectCall(z.object({ id }), ({ project }, { id }) => planRemoval(project, id)),
  'labels.removeForGood': projectCall(z.object({ id }), async ({ project, jobs }, { id }) => {
    // A running job could write the faces back.
    const busy = jobs.list().find((job) => isActive(job) && !job.quiet);
    if (busy) throw new UserError(`Let "${busy.title}" finish first, or cancel it.`);
    await jobs.idle();
    return removeForGood(project, id);
  }),
  'project.doctor': projectCall(nothing, (workspace) =>
    workspace.jobs.start(
      { kind: 'doctor', title: 'Checking the project', lane: picturesLane },
      async (control) => (await import('./doctor.ts')).examine(workspace, { repair: true }, control),
    ),
  ),
};
