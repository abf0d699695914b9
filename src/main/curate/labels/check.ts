import type { LookAlikes, Mislabelled } from '../../../shared/curate.ts';
import type { JobControl } from '../../jobs/control.ts';
import type { Project } from '../../project/project.ts';
import type { Workspace } from '../../project/workspace.ts';
import { vectorSpace } from '../../vectors/vector-space.ts';
import type { VectorScale } from '../../vision/types.ts';
import { confidenceIn, stepOf, verdictOn } from './confidence.ts';
import { faceColumns, matchLabels, type FaceToMatch, type LabelFit } from './match.ts';

interface LabelledFace extends FaceToMatch {
  labelId: number;
  vouched: number | null;
}

type Match = [LabelledFace, LabelFit[]];

const leastDoubt = 0.9;
const leastLikeness = 0.5;

/** A label's only picture has nothing to be compared with, and is given the benefit of the doubt. */
function ownFit([{ labelId }, fits]: Match, scale: VectorScale): number {
  return fits.find((fit) => fit.labelId === labelId)?.fit ?? scale.matchSimilarity;
}

function mislabelledAmong(matches: Match[], scale: VectorScale): Mislabelled[] {
  const listed = matches.flatMap((match) => {
    const [{ id, labelId, vouched }, fits] = match;
    const doubt = 1 - confidenceIn(ownFit(match, scale), fits, scale);
    if (vouched === labelId || doubt < leastDoubt) return [];
    const better = verdictOn(fits, scale).labelId;
    return { id, labelId, doubt, betterLabelId: better === labelId ? null : better };
  });
  return listed.sort((a, b) => b.doubt - a.doubt);
}

function toldApart({ db }: Project): Set<string> {
  return new Set(db.values("SELECT labels.id || ',' || value FROM labels, json_each(distinct_from)"));
}

function lookAlikesAmong(matches: Match[], scale: VectorScale, apart: Set<string>): LookAlikes[] {
  const byLabel = Map.groupBy(matches, ([{ labelId }]) => labelId);
  const sizeOf = (labelId: number) => byLabel.get(labelId)?.length ?? 0;
  const pairs = new Map<string, LookAlikes>();
  for (const [labelId, ofLabel] of byLabel) {
    const rivals = ofLabel.flatMap((match) => {
      const least = Math.max(scale.matchSimilarity, ownFit(match, scale) - 2 * stepOf(scale));
      return match[1].filter((rival) => rival.labelId !== labelId && rival.fit >= least);
    });
    for (const [rivalId, votes] of Map.groupBy(rivals, (rival) => rival.labelId)) {
      const [fromId, intoId] = [labelId, rivalId].sort((a, b) => sizeOf(a) - sizeOf(b) || b - a) as [
        number,
        number,
      ];
      const key = `${fromId},${intoId}`;
      const likeness = Math.max(votes.length / ofLabel.length, pairs.get(key)?.likeness ?? 0);
      if (likeness >= leastLikeness && !apart.has(key)) pairs.set(key, { fromId, intoId, likeness });
    }
  }
  return [...pairs.values()].sort((a, b) => b.likeness - a.likeness);
}

/** Compares every labelled face with the other pictures of every label. Both lists come worst first. */
export async function checkLabels(
  workspace: Workspace,
  control: JobControl,
): Promise<{ mislabelled: Mislabelled[]; lookAlikes: LookAlikes[] }> {
  const { project } = workspace;
  const scale = vectorSpace(project);
  const faces = project.db.rows<LabelledFace>(
    `SELECT ${faceColumns}, vouched_label_id AS vouched FROM faces WHERE state IN ('suggested', 'confirmed') ORDER BY id`,
  );
  const matches = await matchLabels(workspace, faces, control);
  return {
    mislabelled: mislabelledAmong(matches, scale),
    lookAlikes: lookAlikesAmong(matches, scale, toldApart(project)),
  };
}
