import { z } from 'zod';
import { isActive } from '../../../shared/jobs.ts';
import { UserError } from '../../base/errors.ts';
import { picturesLane } from '../../intake/import-queued.ts';
import { planRemoval, removeForGood } from '../../maintain/remove-for-good.ts';
import { projectCall } from '../call.ts';
import { id, nothing } from '../schemas.ts';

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
      async (control) =>
        (await import('../../maintain/doctor.ts')).examine(workspace, { repair: true }, control),
    ),
  ),
};
