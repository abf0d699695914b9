// Puts identity, copies and flaws together into what becomes of each face.
import type { Rejection, TidyReport } from '../../../shared/tidy.ts';
import { batchesOf } from '../../base/lists.ts';
import {
  applyRuling,
  judgedFaces,
  tidyCounts,
  type JudgedFace,
  type Ruling,
} from '../../project/faces/judgements.ts';
import { getOutcome } from '../../project/faces/read.ts';
import type { Project } from '../../project/project.ts';
import { vectorSpace } from '../../vectors/vector-space.ts';
import type { Judge } from '../judge/judge.ts';
import { copySets } from '../links/index.ts';
import { identitiesOf, weighLabel, type Identity } from './identity.ts';
import { unusableFaces } from './unusable.ts';

export type Change = Ruling & { before: JudgedFace; isNew: boolean };

export const isSomeone = ({ verdict, chance }: Identity): boolean =>
  chance !== null && verdict !== 'unsure' && verdict !== 'stranger';

/** A question is worth its own face and those like it, which then count for no other question. */
function spreadWorth(changes: Change[], { index }: Judge): void {
  const questions = new Map(
    changes.filter(({ worth }) => worth !== null).map((change) => [change.id, change]),
  );
  const covered = new Set<number>();
  const asked = [...questions.values()].map((question) => ({
    question,
    fellows: index.closeFaces(question.id).flatMap(({ id }) => questions.get(id) ?? []),
  }));
  const gainOf = (faces: Change[]) =>
    faces.reduce((sum, { id, chance }) => sum + (covered.has(id) ? 0 : chance!), 0);
  for (const { question, fellows } of asked.sort((a, b) => gainOf(b.fellows) - gainOf(a.fellows))) {
    question.worth = covered.has(question.id)
      ? question.chance! * 0.8
      : question.chance! + gainOf(fellows) / 2;
    for (const { id } of fellows) covered.add(id);
  }
}

/** The best copy may lie in no folder. It then takes the label that another copy came with. */
function labelOfCopies(judge: Judge, copies: number[] = []): Identity | undefined {
  for (const row of copies.map((id) => judge.index.rowOf(id))) {
    const labelId = judge.evidence.claims[row] ?? 0;
    const { chance } = weighLabel(judge, row, labelId);
    if (labelId && chance >= 0.8) return { verdict: 'labelled', labelId, chance };
  }
  return undefined;
}

/** Tidy never overrules a group's name. It asks. */
function doubtAbout(judge: Judge, id: number): Identity {
  const row = judge.index.rowOf(id);
  return {
    verdict: 'unsure',
    labelId: null,
    chance: weighLabel(judge, row, judge.evidence.claims[row]!).chance,
  };
}

/**
 * What tidy would change in these pictures, with every question that it has about them. Without `findsUnfit`, only who
 * each face is comes up for review.
 */
export function* rule(
  project: Project,
  judge: Judge,
  pictureIds: number[],
  findsUnfit: boolean,
): Generator<void, Change[]> {
  const [{ key }, byLooks] = [vectorSpace(project), project.settings.kind !== 'whole'];
  const unusable = findsUnfit ? unusableFaces(project) : new Map<number, Rejection>();
  const sets = copySets(project, unusable);
  const setOf = new Map(sets.flatMap((set) => set.map((id) => [id, set])));
  const unfitOf = ({ id, unfit, origin }: JudgedFace, identity: Identity): Rejection | null => {
    if (!findsUnfit) return unfit;
    if (origin === 'dataset') return null;
    if ((setOf.get(id)?.[0] ?? id) !== id) return 'duplicate';
    return (
      unusable.get(id) ??
      (unfit === 'not-a-face' && origin === 'detector' && !isSomeone(identity) ? unfit : null)
    );
  };

  const changes: Change[] = [];
  for (const batch of batchesOf(pictureIds, 4000)) {
    for (const faces of Map.groupBy(judgedFaces(project, batch), ({ pictureId }) => pictureId).values()) {
      const ids = faces.map(({ id }) => id);
      identitiesOf(judge, ids, byLooks).forEach((own, at) => {
        const before = faces[at]!;
        const isBare =
          !judge.evidence.claims[judge.index.rowOf(before.id)] && !before.hasRefusals && !isSomeone(own);
        const found = (isBare && labelOfCopies(judge, setOf.get(before.id))) || own;
        const identity = before.isNamed && found.verdict !== 'kept' ? doubtAbout(judge, before.id) : found;
        const { verdict, labelId, chance } = identity;
        const unfit = unfitOf(before, identity);
        const isNew =
          verdict !== before.verdict ||
          labelId !== before.labelId ||
          unfit !== before.unfit ||
          before.model !== key;
        const isAsked = verdict === 'unsure' && !unfit;
        if (isNew || isAsked || Math.abs((chance ?? 0) - (before.chance ?? 0)) > 0.02)
          changes.push({ id: before.id, ...identity, unfit, worth: isAsked ? 0 : null, before, isNew });
      });
    }
    yield;
  }
  spreadWorth(changes, judge);
  return changes;
}

/** Stores the rulings, and reports what the resolver makes of them. */
export function apply(project: Project, changes: Change[]): TidyReport {
  const { key } = vectorSpace(project);
  const report: TidyReport = { rejected: {}, relabelled: 0, labelled: 0, unsure: 0 };
  for (const { before, isNew, ...ruling } of changes) {
    const isNews = isNew && (ruling.verdict !== 'kept' || ruling.unfit || before.verdict || before.labelId);
    const was = isNews ? getOutcome(project, ruling.id) : undefined;
    applyRuling(project, ruling, key);
    if (!was) continue;
    const { rejection, labelId } = getOutcome(project, ruling.id)!;
    if (rejection && rejection !== was.rejection)
      report.rejected[rejection] = (report.rejected[rejection] ?? 0) + 1;
    else if (!rejection && labelId !== was.labelId) report[was.labelId ? 'relabelled' : 'labelled']++;
  }
  return { ...report, unsure: tidyCounts(project).unsure };
}
