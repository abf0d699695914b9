import type { Job } from './jobs.ts';

/** An `edit` is a person's doing and views follow it at once. A `job` must not move things under the pointer. */
export type ChangeCause = 'edit' | 'job';

export type EngineEvent =
  { type: 'project' } | { type: 'changed'; cause: ChangeCause } | { type: 'job'; job: Job };
