import type { Suggestion } from '../../../shared/curate.ts';
import type { JobControl } from '../../jobs/control.ts';
import { inList } from '../../project/database.ts';
import { isOpen } from '../../project/faces/answers.ts';
import type { Workspace } from '../../project/workspace.ts';
import { vectorSpace } from '../../vectors/vector-space.ts';
import { verdictOn } from './confidence.ts';
import { faceColumns, matchLabels, type FaceToMatch } from './match.ts';

/** A suggestion for every open face, or for the faces given: surest first, unknown last. Changes nothing. */
export async function suggestLabels(
  workspace: Workspace,
  control: JobControl,
  ids?: number[],
): Promise<Suggestion[]> {
  const { project } = workspace;
  const faces = project.db.rows<FaceToMatch & { refused: number | null }>(
    `SELECT ${faceColumns}, refused_label_id AS refused FROM faces WHERE ${ids ? `id IN ${inList}` : isOpen} ORDER BY id`,
    ...(ids ? [JSON.stringify(ids)] : []),
  );
  const scale = vectorSpace(project);
  const suggestions = (await matchLabels(workspace, faces, control)).map(([{ id, refused }, fits]) => ({
    id,
    ...verdictOn(
      fits.filter(({ labelId }) => labelId !== refused),
      scale,
    ),
  }));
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
