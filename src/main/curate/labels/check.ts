import type { LookAlikes, Mislabelled, MixedLabel } from '../../../shared/curate.ts';
import type { JobControl } from '../../jobs/control.ts';
import { labelledFaces } from '../../project/faces/read.ts';
import type { Project } from '../../project/project.ts';
import { standing } from '../judge/evidence.ts';
import type { Judge } from '../judge/judge.ts';
import { withJudge } from '../judge/resident.ts';
import { weighLabel } from '../tidy/identity.ts';
import { mixedLabels } from './mixed.ts';

type Labelled = { id: number; labelId: number }[];

const leastDoubt = 0.8;
const leastLikeness = 0.5;
/** A face fits another label about as well as its own if it is within this cosine. */
const tolerance = 0.05;

function mislabelledAmong(judge: Judge, faces: Labelled): Mislabelled[] {
  return faces
    .flatMap(({ id, labelId }) => {
      const row = judge.index.rowOf(id);
      if (row < 0 || judge.evidence.standings[row] === standing.vouched) return [];
      const { chance, rival } = weighLabel(judge, row, labelId);
      const betterLabelId = rival && rival.chance >= 0.7 ? rival.labelId : null;
      return 1 - chance < leastDoubt ? [] : { id, labelId, doubt: 1 - chance, betterLabelId };
    })
    .sort((a, b) => b.doubt - a.doubt);
}

/** Pairs where half of one label's faces fit the other about as well, likeliest first. */
function lookAlikesAmong({ db }: Project, judge: Judge, faces: Labelled): LookAlikes[] {
  const apart = new Set(
    db.values<string>("SELECT labels.id || ',' || value FROM labels, json_each(distinct_from)"),
  );
  const labels = Map.groupBy(faces, ({ labelId }) => labelId);
  const sizeOf = (labelId: number) => labels.get(labelId)?.length ?? 0;
  const pairs = new Map<string, LookAlikes>();
  for (const [labelId, own] of labels) {
    const rivals = own.flatMap(({ id }) => {
      const options = judge.optionsOf(judge.index.rowOf(id));
      // A face with no fellows in its label must fit the other as well as faces usually fit their nearest.
      const ownFit =
        options.find((option) => option.labelId === labelId)?.fit || 1 - judge.index.bearings.usualDistance;
      const least = Math.max(ownFit - tolerance, judge.index.bearings.match);
      return options.filter((option) => option.labelId !== labelId && option.fit >= least);
    });
    for (const [rivalId, { length }] of Map.groupBy(rivals, (option) => option.labelId)) {
      const [fromId, intoId] = [labelId, rivalId].sort((a, b) => sizeOf(a) - sizeOf(b) || b - a) as [
        number,
        number,
      ];
      const key = `${fromId},${intoId}`;
      const likeness = Math.max(length / own.length, pairs.get(key)?.likeness ?? 0);
      if (likeness >= leastLikeness && !apart.has(key)) pairs.set(key, { fromId, intoId, likeness });
    }
  }
  return [...pairs.values()].sort((a, b) => b.likeness - a.likeness);
}

/** Weighs every labelled face's label, confirmed or not, against the other pictures of every label. */
export function checkLabels(
  project: Project,
  control: JobControl,
): Promise<{ mislabelled: Mislabelled[]; lookAlikes: LookAlikes[]; mixed: MixedLabel[] }> {
  return withJudge(project, control, (judge) => {
    const faces = labelledFaces(project);
    return {
      mislabelled: mislabelledAmong(judge, faces),
      lookAlikes: lookAlikesAmong(project, judge, faces),
      mixed: mixedLabels(project, judge),
    };
  });
}
