import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { withPool } from '../../src/main/cli/run.ts';
import { openProject } from '../../src/main/project/open.ts';
import { projectOne } from '../../src/main/vectors/projection.ts';
import { lastProjection, readProjection } from '../../src/main/vectors/projections.ts';
import { loadVectorNetwork } from '../../src/main/vision/embedders/vector-network.ts';
import { inspectModel } from '../../src/main/vision/models/inspect.ts';
import { loadEmbedder } from '../../src/main/vision/models/registry.ts';
import { openPicture } from '../../src/main/vision/open-picture.ts';
import { wholeBox } from '../../src/shared/geometry.ts';
import { faceset, facesetJson } from '../support/cli.ts';
import { hasSharedData, sharedData, temporaryFolder } from '../support/folders.ts';
import { quartersPicture, writeInto, writeLabelFolders } from '../support/pictures.ts';

it('trains, scores, and exports a model that gives the same vectors', async () => {
  const folder = temporaryFolder();
  const [project, model] = [join(folder, 'project'), join(folder, 'joined.onnx')];
  await facesetJson('init', project, '--kind', 'whole');
  await facesetJson('add', project, await writeLabelFolders(join(folder, 'input'), { Ada: 20, Bo: 20 }));
  const [report] = await facesetJson(
    'train',
    project,
    '--loss',
    'triplet',
    '--epochs',
    '2',
    '--dimensions',
    '16',
  );
  expect(report).toMatchObject({
    settings: { loss: 'triplet', margin: 0.2 },
    curves: { points: [{ epoch: 1 }, { epoch: 2 }] },
  });
  expect(await facesetJson('eval', 'project', project, '--every-face')).toMatchObject([
    { faces: 40, labels: 2, folds: 10 },
  ]);
  const [{ exported }] = await facesetJson('vectors', project, '--export', model);

  const opened = openProject(project, { readOnly: true });
  const projection = readProjection(opened, lastProjection(opened)!.id);
  const { scale } = lastProjection(opened)!.report;
  opened.close();
  const form = await withPool((pool) => pool.run(inspectModel, { file: model, hints: {} }));
  expect(form).toMatchObject({ scale, options: exported.input });
  const picture = await openPicture(await quartersPicture(99));
  const faces = [{ box: wholeBox(picture), angle: 0, landmarks: null }];
  const [plain] = await (await loadEmbedder(exported.embedder)).embed(picture, faces);
  const [joined] = await (await loadVectorNetwork(model, exported.input)).embed(picture, faces);
  expect([...joined!]).toEqual([...projectOne(projection, plain!)].map((value) => expect.closeTo(value, 4)));
});

it('takes an unknown loss, or new settings for a resumed run, as wrong usage', async () => {
  expect((await faceset('train', 'project', '--loss', 'hinge')).code).toBe(2);
  expect((await faceset('train', 'project', '--resume', '--seed', '2')).code).toBe(2);
});

it('names a picture that a pairs file lists in vain', async () => {
  const folder = temporaryFolder();
  const list = writeInto(folder, 'pairs.txt', '1 1\nA 1 2\nA 1 B 1\n');
  for (const name of ['A/A_0001.png', 'B/B_0001.png']) writeInto(folder, name, await quartersPicture(1));
  expect(await faceset('eval', 'pairs', folder, list)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('A_0002'),
  });
  writeInto(folder, 'A/A_0002.jpg', '<html>');
  expect(await faceset('eval', 'pairs', folder, list)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('A_0002.jpg: '),
  });
});

it.skipIf(!hasSharedData)('tells LFW pairs apart', async () => {
  const lines = readFileSync(sharedData('lfw-pairs', 'pairs.txt'), 'utf8').trim().split('\n').slice(1);
  const list = writeInto(
    temporaryFolder(),
    'pairs.txt',
    ['2 15', ...lines.filter((_, at) => at % 20 === 0)].join('\n'),
  );
  const [score] = await facesetJson('eval', 'pairs', sharedData('lfw-pairs'), list);
  expect(score).toMatchObject({ pairs: 60, folds: 2 });
  expect(score.accuracy).toBeGreaterThan(0.95);
});
