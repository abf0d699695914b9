import { readFile } from 'node:fs/promises';
import type { ClassifierReport, Split } from '../../shared/export.ts';
import { evenSample } from '../base/lists.ts';
import { rowOf } from '../base/matrix.ts';
import { asLinearLayer, fitClassifier, testClassifier } from '../learn/classifier.ts';
import { joinModel, networkOf } from '../learn/joined-model.ts';
import { readEmbeddings } from '../project/embeddings.ts';
import type { Writing } from './format.ts';

/** More would hardly move a mean. */
const mostPerLabel = 200;

/** It learns from the embedder's own vectors, since a taught projection may have seen the test faces. */
export async function writeClassifier({
  samples,
  labels,
  out,
  workspace: { project },
}: Writing): Promise<ClassifierReport> {
  const { id, file, input } = networkOf(project.settings.embedder)!;
  const examplesOf = (split: Split, most: number) => {
    const originals = samples.filter((sample) => sample.split === split && sample.copy === 0);
    return [...Map.groupBy(originals, ({ label }) => label.index)].flatMap(([label, members]) => {
      const vectors = readEmbeddings(
        project,
        id,
        evenSample(members, most).map(({ face }) => face.id),
      );
      return vectors.ids.map((_, row) => ({ vector: rowOf(vectors, row), label }));
    });
  };
  const names = labels.map(({ name }) => name);
  const classifier = fitClassifier(
    examplesOf('train', mostPerLabel),
    examplesOf('val', mostPerLabel),
    names.length,
  );
  const report = testClassifier(classifier, examplesOf('test', samples.length), names);
  const notes = { labels: names, threshold: report.threshold, embedder: id, input };
  await out.write('classifier.onnx', joinModel(await readFile(file), asLinearLayer(classifier), notes));
  await out.write('classifier.json', `${JSON.stringify({ ...notes, test: report.labels }, null, 2)}\n`);
  return report;
}
