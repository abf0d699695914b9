import type { Verdict } from '../../shared/identify.ts';
import { UserError } from '../base/errors.ts';
import { withJudge } from '../curate/judge/resident.ts';
import { likeliest } from '../curate/labels/suggest.ts';
import { unwatched } from '../jobs/control.ts';
import { getLabel } from '../project/labels.ts';
import type { Project } from '../project/project.ts';
import { vectorSpace } from '../vectors/vector-space.ts';

const candidatesShown = 5;

/** Names vectors of the project's embedder. It asks the judge, so a face gets the same name here as in the project. */
export async function recognise(project: Project, vectors: Float32Array[]): Promise<Verdict[]> {
  const space = vectorSpace(project);
  if (space.source !== project.settings.embedder)
    throw new UserError('This project uses imported signatures, which cannot be computed for a new picture.');
  return withJudge(project, unwatched, (judge) =>
    vectors.map((vector) => {
      const options = judge.optionsFor(space.place(vector), candidatesShown);
      const { labelId, confidence } = likeliest(options);
      const candidates = options.map(({ labelId, similarity, chance }) => ({
        label: getLabel(project, labelId).name,
        similarity,
        confidence: chance,
      }));
      return { label: labelId === null ? null : candidates[0]!.label, confidence, candidates };
    }),
  );
}
