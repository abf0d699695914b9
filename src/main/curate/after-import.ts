import type { Workspace } from '../engine/workspace.ts';
import type { JobControl } from '../jobs/control.ts';

/** Runs once new faces and their vectors are stored. */
export const afterImport: (workspace: Workspace, control: JobControl) => Promise<void> = async () =>
  undefined;
