import { evenSample } from '../../base/lists.ts';
import { pickRows, type Matrix } from '../../base/matrix.ts';
import { defineTask } from '../../jobs/task.ts';
import { receive, type MatrixFile } from '../../neighbours/hand-over.ts';
import { drawPairs, pairSimilarities, type Pair } from '../pairs.ts';
import type { Sample } from '../samples.ts';
import { kMeans, normalisedMutualInformation } from './clustering.ts';
import { confusedLabels, recallAt, retrieve } from './retrieval.ts';
import { verify } from './verification.ts';

const most = { folds: 10, pairsOfEachKind: 10_000, clusteredLabels: 300, clusteredFaces: 6000 };

/** As in LFW, every fold has as many matching pairs as others. Empty if either kind cannot be made. */
export function drawFolds(samples: Sample[]): Pair[][] {
  const kinds = Map.groupBy(drawPairs(samples, most.pairsOfEachKind), ({ same }) => same);
  const [matching = [], others = []] = [kinds.get(true), kinds.get(false)];
  const couples = matching.slice(0, others.length).map((pair, at) => [pair, others[at]!]);
  return [...Map.groupBy(couples, (_, at) => at % most.folds).values()].map((fold) => fold.flat());
}

async function clusteringScore(samples: Sample[], vectors: Matrix): Promise<number> {
  const byLabel = [...Map.groupBy(samples.keys(), (row) => samples[row]!.labelId).values()];
  const rows = evenSample(evenSample(byLabel, most.clusteredLabels).flat(), most.clusteredFaces);
  const labels = rows.map((row) => samples[row]!.labelId);
  return normalisedMutualInformation(labels, await kMeans(pickRows(vectors, rows), new Set(labels).size));
}

export const measureFaces = defineTask(
  import.meta.url,
  'measureFaces',
  async ({ samples, matrix }: { samples: Sample[]; matrix: MatrixFile }, report) => {
    const folds = drawFolds(samples);
    if (folds.length === 0) return null;
    const vectors = await receive(matrix);
    const found = await retrieve(samples, vectors, report);
    report({ done: 0, total: 0, detail: 'Clustering faces' });
    return {
      ...verify(folds.map((fold) => pairSimilarities(vectors, fold))),
      recallAt: recallAt(found),
      nmi: await clusteringScore(samples, vectors),
      confusions: confusedLabels(samples, found),
    };
  },
);
