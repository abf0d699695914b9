// The project's one judge. It lives beside the index, and follows the change log as that does.
import { batchesOf } from '../../base/lists.ts';
import { atOnce, gently } from '../../base/steps.ts';
import type { JobControl } from '../../jobs/control.ts';
import type { FaceIndex } from '../../neighbours/face-index.ts';
import { changedSince, lastChange } from '../../project/faces/changes.ts';
import { picturesOfFaces } from '../../project/faces/list.ts';
import type { Project } from '../../project/project.ts';
import { withIndex } from '../../vectors/resident-index.ts';
import { readEvidence, readUnits } from './evidence.ts';
import { Judge } from './judge.ts';
import { shippedScorer } from './network.ts';

const judges = new WeakMap<FaceIndex, { judge: Judge; change: number }>();

function* catchUp(project: Project, index: FaceIndex, touched: Set<number>): Generator<void, Judge> {
  const known = judges.get(index);
  // Until it is done: a judge that is stopped half way starts afresh.
  judges.delete(index);
  const [judge, change] = [known?.judge ?? new Judge(index, shippedScorer()), lastChange(project)];
  const { evidence } = judge;
  const changed = known
    ? [...changedSince(project, known.change), ...Array.from(touched, (row) => index.ids[row]!)]
    : [...index.ids.subarray(0, index.count)];
  // A face that has gone leaves its picture's label to the others.
  const pictureIds = new Set([
    ...picturesOfFaces(project, changed),
    ...Array.from(touched, (row) => evidence.pictures[row]!),
  ]);
  const rows = [...touched];
  touched.clear();
  for (const batch of batchesOf([...pictureIds], 2000)) {
    for (const row of readEvidence(project, evidence, index, batch)) rows.push(row);
    yield;
  }
  const stale = rows.concat(readUnits(project, evidence, index));
  judge.lastJudged = [];
  if (stale.length > 0) yield* judge.update(stale);
  judges.set(index, { judge, change });
  return judge;
}

/** Lends the judge, up to date, to the work. Others wait meanwhile, so the work should be short. */
export function withJudge<Result>(
  project: Project,
  control: JobControl,
  work: (judge: Judge) => Result | Promise<Result>,
): Promise<Result> {
  return withIndex(project, control, async ({ index, touched }) => {
    control.report({ done: 0, total: 0, detail: 'Comparing with labels' });
    return work(await gently(catchUp(project, index, touched), control.signal));
  });
}

/** Inside `withJudge`: makes a decision and acts on what the judge then thinks, as one undo step. */
export function editAndJudge<Decided, Result>(
  project: Project,
  { index }: Judge,
  title: string,
  decide: () => Decided,
  act: (decided: Decided) => Result,
): Result {
  try {
    return project.edit(title, () => {
      const decided = decide();
      atOnce(catchUp(project, index, new Set()));
      return act(decided);
    });
  } catch (error) {
    // It has read changes that were then rolled back.
    judges.delete(index);
    throw error;
  }
}
