import type { Suggestion } from '../../../shared/curate.ts';
import type { JobControl } from '../../jobs/control.ts';
import { inList } from '../../project/database.ts';
import { isOpen } from '../../project/faces/sql.ts';
import type { Workspace } from '../../project/workspace.ts';
import { vectorSpace } from '../../vectors/vector-space.ts';
import { judgeFaces } from '../judge/judge.ts';
import { verdictOn } from './confidence.ts';
import { faceColumns, matchLabels, type FaceToMatch } from './match.ts';

async function byNeighbourhood(workspace: Workspace, control: JobControl): Promise<Suggestion[]> {
  const { db } = workspace.project;
  if (db.count(`SELECT EXISTS (SELECT 1 FROM faces WHERE ${isOpen})`) === 0) return [];
  const { ids, claims, rivals, rivalChances, unknowns } = await judgeFaces(workspace, 'suggest', control);
  const open = new Set(db.values<number>(`SELECT id FROM faces WHERE ${isOpen}`));
  return [...ids].flatMap((id, row) => {
    if (!open.has(id) || claims[row] !== 0) return [];
    const [chance, unknown] = [rivalChances[row]!, unknowns[row]!];
    return { id, labelId: chance > unknown ? rivals[row]! : null, confidence: Math.max(chance, unknown) };
  });
}

/** A few faces are compared with the labels' examples alone, which is quick in a project of any size. */
async function byExamples(workspace: Workspace, ids: number[], control: JobControl): Promise<Suggestion[]> {
  const { project } = workspace;
  const faces = project.db.rows<FaceToMatch & { refused: string }>(
    `SELECT ${faceColumns}, refused FROM faces WHERE id IN ${inList} ORDER BY id`,
    JSON.stringify(ids),
  );
  const scale = vectorSpace(project);
  return (await matchLabels(workspace, faces, control)).map(([{ id, refused }, fits]) => ({
    id,
    ...verdictOn(
      fits.filter(({ labelId }) => !refused.includes(`,${labelId},`)),
      scale,
    ),
  }));
}

/** A suggestion for every open face, or for the faces given: surest first, unknown last. Changes nothing. */
export async function suggestLabels(
  workspace: Workspace,
  control: JobControl,
  ids?: number[],
): Promise<Suggestion[]> {
  const suggestions = await (ids ? byExamples(workspace, ids, control) : byNeighbourhood(workspace, control));
  const rank = ({ labelId, confidence }: Suggestion) => (labelId === null ? -confidence : confidence);
  return suggestions.sort((a, b) => rank(b) - rank(a));
}

/** The label that most of these faces would be given, if there is one. */
export async function commonLabel(
  workspace: Workspace,
  ids: number[],
  control: JobControl,
): Promise<number | null> {
  const votes = Map.groupBy(await suggestLabels(workspace, control, ids), ({ labelId }) => labelId);
  return [...votes].find(([, voters]) => voters.length * 2 > ids.length)?.[0] ?? null;
}
