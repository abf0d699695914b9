import type { JobControl } from '../jobs/control.ts';
import type { Workspace } from '../project/workspace.ts';

export interface Problem {
  /** What is wrong, naming the file where there is one. */
  text: string;
  /** Absent when only the user can mend it; the text then says how. */
  repair?: () => unknown;
}

export type Check = (workspace: Workspace, control: JobControl) => Problem[] | Promise<Problem[]>;
