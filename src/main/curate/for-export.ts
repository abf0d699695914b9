// What export asks of curation. It keeps its results in the project, so it needs it open for writing.
import type { Flaw } from '../../shared/flaws.ts';
import type { JobControl } from '../jobs/control.ts';
import type { Workspace } from '../project/workspace.ts';
import { facesWithFlaw, measureFor } from './quality/flawed.ts';

/** The faces that have any of these flaws. Throws a `UserError` for a flaw that does not apply to the project's kind. */
export async function flawedFaces(
  workspace: Workspace,
  flaws: Flaw[],
  control: JobControl,
): Promise<Set<number>> {
  await measureFor(workspace, flaws, control);
  const faces = flaws.flatMap((flaw) => facesWithFlaw(workspace.project, flaw, { rejectedToo: true }));
  return new Set(faces.map(({ id }) => id));
}
