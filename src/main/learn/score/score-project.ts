import type { ProjectScore, ScoreChoices } from '../../../shared/learn-scores.ts';
import { UserError } from '../../base/errors.ts';
import { updateLinks } from '../../curate/links/index.ts';
import { withJudge } from '../../curate/judge/resident.ts';
import { separationOf } from '../../curate/labels/separation.ts';
import type { JobControl } from '../../jobs/control.ts';
import { handOver } from '../../neighbours/hand-over.ts';
import { labelNames } from '../../project/labels.ts';
import type { Workspace } from '../../project/workspace.ts';
import { countLabels, labelledSamples, withVectors, type Sample } from '../samples.ts';
import { chosenVectors, type ChosenVectors } from './chosen-vectors.ts';
import { measureFaces } from './measure.ts';

const mostConfusions = 20;

async function facesToScore(
  workspace: Workspace,
  { source, seen }: ChosenVectors,
  everyFace: boolean,
  control: JobControl,
): Promise<Sample[]> {
  const { project } = workspace;
  if (!everyFace) await updateLinks(workspace, undefined, control);
  const samples = everyFace
    ? labelledSamples(project, source, { guessesToo: true }).map((sample) => ({
        ...sample,
        unit: sample.id,
        gradable: true,
      }))
    : labelledSamples(project, source);
  const seenUnits = new Set(samples.filter(({ id }) => seen.has(id)).map(({ unit }) => unit));
  return samples.filter(({ gradable, unit }) => gradable && !seenUnits.has(unit));
}

/** Verification, retrieval and clustering of the labelled faces. Null when there are too few to make both kinds of pair. */
export async function scoreProject(
  workspace: Workspace,
  choices: ScoreChoices,
  control: JobControl,
): Promise<ProjectScore | null> {
  const { project, pool } = workspace;
  const chosen = chosenVectors(project, choices.vectors);
  const wanted = await facesToScore(workspace, chosen, choices.everyFace === true, control);
  const { samples, vectors } = withVectors(wanted, chosen.read);
  if (vectors.ids.length < samples.length)
    throw new UserError('Faces changed while they were being scored. Try again.');
  if (countLabels(samples) < 2) return null;
  const measured = await handOver(vectors, (matrix) =>
    pool.run(measureFaces, { samples, matrix }, { ...control, timeoutMs: null }),
  );
  if (!measured) return null;

  const names = labelNames(project);
  const nameOf = (id?: number) => names.get(id ?? 0) ?? '';
  const told = await withJudge(project, control, (judge) => separationOf(project, judge));
  return {
    ...measured,
    naming: told && {
      share: told.share,
      labels: told.labels.map(({ labelId, share }) => ({ label: nameOf(labelId), share })),
    },
    vectors: chosen.name,
    faces: samples.length,
    labels: countLabels(samples),
    confusions: measured.confusions
      .slice(0, mostConfusions)
      .map(({ labelIds: [a, b], ...rest }) => ({ labels: [nameOf(a), nameOf(b)], ...rest })),
  };
}
