// What export asks of curation. Both searches keep their results in the project, so they need it open for writing.
import type { Flaw } from '../../shared/flaws.ts';
import type { JobControl } from '../jobs/control.ts';
import type { Workspace } from '../project/workspace.ts';
import { searchDuplicates } from './links/search.ts';
import { duplicateLinks, gatherSets } from './links/sets.ts';
import { facesWithFlaw, measureFor } from './quality/flawed.ts';

/** The ids of pictures that any chain of near-duplicates joins. No picture is in two sets. */
export async function duplicatePictureSets(workspace: Workspace, control: JobControl): Promise<number[][]> {
  await searchDuplicates(workspace, control);
  const links = duplicateLinks(workspace.project);
  return gatherSets(links, links.keys()).map((set) => set.sort((a, b) => a - b));
}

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
