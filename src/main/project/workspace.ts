import type { Jobs } from '../jobs/jobs.ts';
import type { Pool } from '../jobs/pool.ts';
import type { Project } from './project.ts';

/** An open project with the means to work on it. The app and the command line each make one. */
export interface Workspace {
  project: Project;
  pool: Pool;
  jobs: Jobs;
}
