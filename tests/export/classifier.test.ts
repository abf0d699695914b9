import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { unitVector } from '../../src/main/base/matrix.ts';
import { fitClassifier, testClassifier } from '../../src/main/learn/classifier.ts';
import { readEmbeddings } from '../../src/main/project/embeddings.ts';
import { getFace } from '../../src/main/project/faces/read.ts';
import { getPicture } from '../../src/main/project/pictures.ts';
import { loadVectorNetwork } from '../../src/main/vision/embedders/vector-network.ts';
import { readPicture } from '../../src/main/vision/read-picture.ts';
import { newWorkspace } from '../support/workspace.ts';
import { addLabels } from './drawn-project.ts';
import { exported } from './exporting.ts';

it('counts right, unknown and confused faces for each name', () => {
  const face = (label: number, ...values: number[]) => ({
    label,
    vector: unitVector(Float32Array.from(values)),
  });
  const training = [face(0, 9, 1, 0), face(0, 9, 0, 1), face(1, 1, 9, 0), face(1, 0, 9, 1)];
  const test = [face(0, 9, 0, 0), face(0, 0, 9, 0), face(0, 0, 0, 9), face(1, 0, 9, 0)];
  expect(testClassifier(fitClassifier(training, [], 2), test, ['Ada', 'Bo']).labels).toEqual([
    { name: 'Ada', faces: 3, right: 1, unknown: 1, takenFor: [{ name: 'Bo', faces: 1 }] },
    { name: 'Bo', faces: 1, right: 1, unknown: 0, takenFor: [] },
  ]);
});

it('writes a network whose scores are the likeness to each label, and then the threshold', async () => {
  const workspace = newWorkspace('anime');
  const { project } = workspace;
  await addLabels(project, { Ada: 3, Bo: 3 });
  await expect(exported(workspace, { classifier: true })).rejects.toThrow('needs a test split');
  const { folder, manifest, classifier } = await exported(workspace, {
    classifier: true,
    split: [34, 33, 33],
  });
  const { labels, threshold, input, test } = JSON.parse(
    readFileSync(join(folder, 'classifier.json'), 'utf8'),
  );
  expect([labels, test]).toEqual([['Ada', 'Bo'], classifier!.labels]);

  // Each label has one training face, which is thus its mean.
  const trained = manifest.files.filter(({ split }) => split === 'train').map(({ faceId }) => faceId);
  const { data, dimensions } = readEmbeddings(project, project.settings.embedder, trained);
  const likeness = data
    .subarray(0, dimensions)
    .reduce((sum, value, at) => sum + value * data[dimensions + at]!, 0);
  const face = getFace(project, trained[0]!);
  const network = await loadVectorNetwork(join(folder, 'classifier.onnx'), input);
  const [scores] = await network.embed(await readPicture(getPicture(project, face.pictureId).file), [face]);
  expect(scores![1]! / scores![0]!).toBeCloseTo(likeness, 2);
  expect(scores![2]! / scores![0]!).toBeCloseTo(threshold, 2);
});
