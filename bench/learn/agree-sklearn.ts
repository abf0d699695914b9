import { drawFolds } from '../../src/main/learn/score/measure.ts';
import { pairSimilarities } from '../../src/main/learn/pairs.ts';
import { countLabels } from '../../src/main/learn/samples.ts';
import { kMeans, normalisedMutualInformation } from '../../src/main/learn/score/clustering.ts';
import { recallAt, retrieve } from '../../src/main/learn/score/retrieval.ts';
import { verify } from '../../src/main/learn/score/verification.ts';
import type { Faces } from '../../src/main/learn/teach/lesson.ts';
import { runPeer } from '../detect/data.ts';

const prefixed = (prefix: string, figures: Record<string, number>) =>
  Object.fromEntries(Object.entries(figures).map(([name, value]) => [prefix + name, value]));

export async function agreeWithSklearn({ samples: given, vectors }: Faces): Promise<void> {
  // scikit-learn knows nothing of near-duplicates.
  const samples = given.map((sample) => ({ ...sample, unit: sample.id }));
  const labels = samples.map(({ labelId }) => labelId);
  const folds = drawFolds(samples).map((fold) => pairSimilarities(vectors, fold));
  const clusters = await kMeans(vectors, countLabels(samples));
  const { accuracy, deviation, precision, recall, auc, threshold, tarAtFar } = verify(folds);
  const nmi = normalisedMutualInformation(labels, clusters);
  const ours: Record<string, number> = {
    ...{ accuracy, deviation, precision, recall, auc, threshold },
    ...prefixed('TAR at ', tarAtFar),
    ...prefixed('Recall@', recallAt(await retrieve(samples, vectors))),
    'NMI of the same clusters': nmi,
    'NMI after its own k-means': nmi,
  };
  const theirs = runPeer<Record<string, number>>('sklearn_scores.py', {
    labels,
    clusters,
    vectors: [...vectors.data],
    same: folds.flat().map(({ same }) => same),
    similarity: folds.flat().map(({ similarity }) => similarity),
    folds: folds.flatMap((fold, number) => fold.map(() => number)),
  });
  console.log(`Against scikit-learn, on ${samples.length} faces`);
  for (const [name, value] of Object.entries(ours))
    console.log(
      `  ${name}: ${value.toFixed(6)} and ${theirs[name]!.toFixed(6)}, ${Math.abs(value - theirs[name]!).toExponential(1)} apart`,
    );
}
