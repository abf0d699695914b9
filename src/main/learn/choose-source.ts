import { UserError } from '../base/errors.ts';
import { evenSample } from '../base/lists.ts';
import { readEmbeddings } from '../project/embeddings.ts';
import type { Project } from '../project/project.ts';
import { writeSetting } from '../project/settings.ts';
import { listSources, sourceSetting } from '../vectors/sources.ts';
import type { VectorScale } from '../vision/types.ts';
import { drawPairs, hasBothKinds, pairSimilarities } from './pairs.ts';
import { labelledSamples, withVectors } from './samples.ts';
import { fitScale, guessScale } from './scale.ts';

const facesLookedAt = 2000;
const pairsLookedAt = 3000;

export function requireSource(project: Project, model: string): string {
  const known = listSources(project);
  if (known.includes(model)) return model;
  throw new UserError(`The project has no vectors called "${model}". Choose from: ${known.join(', ')}.`);
}

/** Signatures come without thresholds. Labels give good ones, and the signatures alone rough ones. */
function scaleOf(project: Project, model: string): VectorScale {
  const read = (ids: number[]) => readEmbeddings(project, model, ids);
  const { samples, vectors } = withVectors(labelledSamples(project, model), read, facesLookedAt);
  const pairs = drawPairs(samples, pairsLookedAt);
  if (hasBothKinds(pairs)) return fitScale(pairSimilarities(vectors, pairs));
  const ids = project.db.values<number>('SELECT face_id FROM embeddings WHERE model = ?', model);
  return guessScale(read(evenSample(ids, 300)));
}

/** Makes suggestions, groups, the map and training work from these vectors. */
export function chooseSource(project: Project, model: string): void {
  const isOwn = requireSource(project, model) === project.settings.embedder;
  writeSetting(project.db, sourceSetting, isOwn ? null : { model, scale: scaleOf(project, model) });
  project.emit('changed', 'edit');
}
