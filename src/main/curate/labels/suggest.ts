import type { Suggestion } from '../../../shared/curate.ts';
import type { JobControl } from '../../jobs/control.ts';
import { isOpen } from '../../project/faces/sql.ts';
import type { Project } from '../../project/project.ts';
import type { Option } from '../judge/judge.ts';
import { withJudge } from '../judge/resident.ts';
import { weighLabel } from '../tidy/identity.ts';

/** The likeliest label and its chance, or null and the chance that it is none of them, whichever is greater. */
export function likeliest(options: Pick<Option, 'labelId' | 'chance'>[]): Omit<Suggestion, 'id'> {
  const [best, unknown] = [options[0], options.reduce((rest, { chance }) => rest - chance, 1)];
  return best && best.chance > unknown
    ? { labelId: best.labelId, confidence: best.chance }
    : { labelId: null, confidence: unknown };
}

/** A suggestion for every open face, or for the faces given: surest first, unknown last. Changes nothing. */
export function suggestLabels(project: Project, control: JobControl, ids?: number[]): Promise<Suggestion[]> {
  const rank = ({ labelId, confidence }: Suggestion) => (labelId === null ? -confidence : confidence);
  return withJudge(project, control, (judge) =>
    (ids ?? project.db.values<number>(`SELECT id FROM faces WHERE ${isOpen} ORDER BY id`))
      .filter((id) => judge.index.rowOf(id) >= 0)
      .map((id) => ({ id, ...likeliest(judge.optionsOf(judge.index.rowOf(id))) }))
      .sort((a, b) => rank(b) - rank(a)),
  );
}

/** The label that most of these faces would be given, if there is one. */
export async function commonLabel(
  project: Project,
  ids: number[],
  control: JobControl,
): Promise<number | null> {
  const votes = Map.groupBy(await suggestLabels(project, control, ids), ({ labelId }) => labelId);
  return [...votes].find(([, voters]) => voters.length * 2 > ids.length)?.[0] ?? null;
}

/** The faces whose label the judge takes to be wrong, though no person has settled it. Teach must not learn those. */
export function disbelievedFaces(project: Project, control: JobControl): Promise<Set<number>> {
  return withJudge(project, control, (judge) => {
    const faces = project.db.rows<{ id: number; labelId: number }>(
      'SELECT id, label_id AS labelId FROM faces WHERE clean AND NOT settled AND verdict IS NULL',
    );
    const isWrong = ({ id, labelId }: (typeof faces)[number]) =>
      weighLabel(judge, judge.index.rowOf(id), labelId).chance < 0.5;
    return new Set(project.settings.kind === 'whole' ? [] : faces.filter(isWrong).map(({ id }) => id));
  });
}
