// A person's word on a doubted face teaches the judge, which may settle other faces in the same undo step.
import { counted } from '../../../shared/text.ts';
import type { TidyAnswer } from '../../../shared/tidy.ts';
import { atOnce } from '../../base/steps.ts';
import { unwatched, type JobControl } from '../../jobs/control.ts';
import { confirmFaces, recordAnswers } from '../../project/faces/decisions.ts';
import { tidyCounts } from '../../project/faces/judgements.ts';
import { getFaces } from '../../project/faces/read.ts';
import type { Project } from '../../project/project.ts';
import { editAndJudge, withJudge } from '../judge/resident.ts';
import { apply, rule } from './rulings.ts';

interface Answered {
  answered: number;
  /** Other faces that are no longer in doubt. */
  settled: number;
}

function learnFrom(
  project: Project,
  title: string,
  ids: number[],
  decide: () => number,
  control: JobControl,
) {
  return withJudge(project, control, (judge) =>
    editAndJudge(project, judge, title, decide, (answered): Answered => {
      const pictureIds = new Set(judge.lastJudged.map((row) => judge.evidence.pictures[row]!));
      const changes = atOnce(rule(project, judge, [...pictureIds], false)).filter(
        ({ before }) => before.verdict,
      );
      apply(project, changes);
      const settled = changes.filter(
        ({ before, verdict, unfit }) => before.verdict === 'unsure' && verdict !== 'unsure' && !unfit,
      );
      return { answered, settled: new Set(settled.map(({ id }) => id)).difference(new Set(ids)).size };
    }),
  );
}

export function answerQuestions(
  project: Project,
  answers: TidyAnswer[],
  control: JobControl,
): Promise<Answered> {
  const [title, ids] = [`Answer ${counted(answers.length, 'question')}`, answers.map(({ id }) => id)];
  return learnFrom(project, title, ids, () => recordAnswers(project, answers), control);
}

/** Confirming an unsure face is the same as answering yes. */
export async function confirmAndSettle(
  project: Project,
  ids: number[],
  control = unwatched,
): Promise<number> {
  const confirm = () => confirmFaces(project, ids);
  if (tidyCounts(project).unsure === 0 || !getFaces(project, ids).some(({ unsure }) => unsure))
    return confirm();
  return (await learnFrom(project, `Confirm ${counted(ids.length, 'face')}`, ids, confirm, control)).answered;
}
