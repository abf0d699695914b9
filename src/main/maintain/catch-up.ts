import { afterImport } from '../curate/after-import.ts';
import { renewVerdicts } from '../curate/tidy/tidy.ts';
import type { JobControl } from '../jobs/control.ts';
import { detectAgain } from '../process/detect-again.ts';
import { embedMissing } from '../process/embed-missing.ts';
import type { Workspace } from '../project/workspace.ts';
import { projectMissing } from '../vectors/project-missing.ts';

/** Works out what is behind from the database alone, so it also resumes after a crash. */
export async function catchUp(workspace: Workspace, control: JobControl): Promise<void> {
  await detectAgain(workspace, control);
  await embedMissing(workspace, control);
  await projectMissing(workspace, control);
  await afterImport(workspace, control);
  await renewVerdicts(workspace, control);
}
