import type { Verdict } from '../../shared/identify.ts';
import { UserError } from '../base/errors.ts';
import { dot, meanVector, similaritiesTo, unitVector } from '../base/matrix.ts';
import { confidenceIn, verdictOn } from '../curate/labels/confidence.ts';
import { fitOf } from '../curate/labels/fit.ts';
import { examplesOf } from '../curate/labels/match.ts';
import { labelNames } from '../project/labels.ts';
import type { Project } from '../project/project.ts';
import { vectorSpace } from '../vectors/vector-space.ts';

/** Names a vector of the project's embedder. */
export type Recogniser = (vector: Float32Array) => Verdict;

const candidatesShown = 5;
const labelsComparedClosely = 12;

/** Judges as suggestions do, so that a face gets the same name here as it would in the project. */
function buildRecogniser(project: Project): Recogniser {
  const space = vectorSpace(project);
  if (space.source !== project.settings.embedder) {
    throw new UserError('This project uses imported signatures, which cannot be computed for a new picture.');
  }
  const names = labelNames(project);
  const labels = [...Map.groupBy(examplesOf(project), ({ labelId }) => labelId!)]
    .map(([labelId, faces]) => ({ labelId, examples: space.read(faces.map(({ id }) => id)) }))
    .filter(({ examples }) => examples.ids.length > 0)
    .map((label) => ({ ...label, mean: unitVector(meanVector(label.examples)) }));

  return (embedding) => {
    const vector = space.place(embedding);
    const fits = labels
      .map((label) => ({ label, toMean: dot(label.mean, vector) }))
      .sort((a, b) => b.toMean - a.toMean)
      .slice(0, labelsComparedClosely)
      .map(({ label }) => ({ labelId: label.labelId, fit: fitOf(similaritiesTo(label.examples, vector)) }))
      .sort((a, b) => b.fit - a.fit);
    const { labelId, confidence } = verdictOn(fits, space);
    const candidates = fits.slice(0, candidatesShown).map(({ labelId, fit }) => ({
      label: names.get(labelId)!,
      similarity: fit,
      confidence: confidenceIn(fit, fits, space),
    }));
    return { label: labelId === null ? null : names.get(labelId)!, confidence, candidates };
  };
}

const built = new WeakMap<Project, Recogniser>();

/** Kept until the project changes, since a camera asks many times a second. */
export function recogniserFor(project: Project): Recogniser {
  let recogniser = built.get(project);
  if (!recogniser) {
    built.set(project, (recogniser = buildRecogniser(project)));
    project.once('changed', () => built.delete(project));
  }
  return recogniser;
}
