import { execFileSync } from 'node:child_process';
import { hash } from 'node:crypto';
import { readdirSync, rmSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, describe, expect, it } from 'vitest';
import { boxesIn } from '../../bench/detect/wider.ts';
import { replacePrelu } from '../../scripts/models/fast-prelu.ts';
import { poolFirst } from '../../scripts/models/pool-first.ts';
import { packagePath, userPath } from '../../src/main/base/locations.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { Pool } from '../../src/main/jobs/pool.ts';
import { addModel } from '../../src/main/vision/models/add.ts';
import { listModels, loadDetector, loadEmbedder } from '../../src/main/vision/models/registry.ts';
import { removeModel } from '../../src/main/vision/models/remove.ts';
import type { ModelRequest } from '../../src/main/vision/models/request.ts';
import { constant, node, value, writeGraph } from '../../src/main/vision/onnx/graph.ts';
import { openSession, runSession } from '../../src/main/vision/onnx/session.ts';
import { openPicture } from '../../src/main/vision/open-picture.ts';
import { wholeBox } from '../../src/shared/geometry.ts';
import { faceset, facesetJson } from '../support/cli.ts';
import { hasSharedData, sharedData, temporaryFolder } from '../support/folders.ts';
import { writeInto } from '../support/pictures.ts';
import { meanColourModel, serveFiles, yoloModel } from './made-models.ts';
import { image, paint } from './made-pictures.ts';

const pool = new Pool(1);
afterAll(() => pool.close());
afterEach(() => rmSync(userPath('models'), { recursive: true, force: true }));

const add = (source: string, more: Partial<ModelRequest> = {}, control = unwatched) =>
  addModel({ source, ...more }, pool, control);
const saved = (content: Uint8Array | string, name = 'mine.onnx') =>
  writeInto(temporaryFolder(), name, content);
const orange = async () =>
  openPicture(
    await image(paint(128, 96, () => [200, 100, 50]))
      .png()
      .toBuffer(),
  );
const plain = { mean: [0, 0, 0], deviation: [1, 1, 1] };

async function vectorFrom(id: string): Promise<number[]> {
  const picture = await orange();
  const [vector] = await (
    await loadEmbedder(id)
  ).embed(picture, [{ box: wholeBox(picture), angle: 0, landmarks: null }]);
  return [...vector!];
}
const direction = (...values: number[]) =>
  values.map((part) => expect.closeTo(part / Math.hypot(...values), 4));

describe('an added model runs', () => {
  it('YOLO: scaled back to the picture, without overlaps or low scores', async () => {
    const { id } = await add(
      saved(
        yoloModel([
          [32, 24, 20, 10, 0.9],
          [33, 24, 20, 10, 0.8],
          [8, 8, 6, 6, 0.1],
        ]),
      ),
    );
    expect(await (await loadDetector(id)).detect(await orange(), {})).toEqual([
      { box: { x: 44, y: 38, width: 40, height: 20 }, score: expect.closeTo(0.9), landmarks: null },
    ]);
  });

  it('an embedder: with its channel order, mean and deviation', async () => {
    const stated = { size: 16, channelOrder: 'bgr' as const, mean: [10, 20, 30], deviation: [1, 2, 4] };
    expect(await vectorFrom((await add(saved(meanColourModel('side')), stated)).id)).toEqual(
      direction(40, 40, 42.5),
    );
    const fractions = { mean: [0.2, 0.2, 0.2], deviation: [0.5, 0.5, 0.5] };
    expect(await vectorFrom((await add(saved(meanColourModel(8)), fractions)).id)).toEqual(
      direction(149, 49, -1),
    );
  });

  it('a fine-tuned embedder: with the settings beside it', async () => {
    const folder = temporaryFolder();
    writeInto(
      folder,
      'cast.json',
      JSON.stringify({ size: 8, margin: 0.3, lift: 0.1, groupDistance: 0.25, matchSimilarity: 0.7 }),
    );
    expect(await add(writeInto(folder, 'cast.onnx', meanColourModel(8, { bytes: true })))).toMatchObject({
      id: 'cast',
      options: { size: 8, margin: 0.3, lift: 0.1 },
      scale: { groupDistance: 0.25, matchSimilarity: 0.7 },
    });
    expect(await vectorFrom('cast')).toEqual(direction(200, 100, 50));
  });

  it.skipIf(!hasSharedData).each(['face_detection_yunet_2023mar', 'yunet_n_dynamic'])('%s', async (name) => {
    const { id } = await add(sharedData('yunet', `${name}.onnx`));
    expect(await boxesIn(sharedData('samples/solvay.jpg'), id)).toHaveLength(29);
  });

  it('from the command line, until it is removed', async () => {
    const cascade = packagePath('resources/models/fetched/lbpcascade_animeface.xml');
    expect(await facesetJson('models', 'add', cascade, '--id', 'mine')).toMatchObject([
      { role: 'detector', format: 'lbp' },
    ]);
    expect((await faceset('models', 'list')).stdout).toMatch(/^mine +detector/m);
    expect((await faceset('models', 'add', cascade, '--id', '../out')).code).toBe(2);
    await facesetJson('models', 'remove', 'mine');
    await expect(loadDetector('mine')).rejects.toThrow('There is no detector "mine"');
  });
});

describe('a file that does not fit is refused, and leaves nothing', () => {
  it.each([
    [
      'many classes',
      yoloModel([[1, 1, 1, 1, 0, 0, 0]]),
      'images float32 [1, 3, 64, 64] and gives output0 float32 [1, 7, 84]',
    ],
    ['no normalisation', meanColourModel(8), 'state the mean and deviation'],
    ['no size', meanColourModel('side'), 'state the size'],
    ['cut short', meanColourModel(8).subarray(0, 60), 'it is not an ONNX model'],
    ['a web page', '<!DOCTYPE html>', 'it is a web page'],
    ['other XML', '<notes/>', 'not a usable OpenCV LBP cascade'],
  ])('%s', async (_, content, cause) => {
    await expect(add(saved(content))).rejects.toThrow(cause);
    expect(readdirSync(userPath('models'))).toEqual([]);
  });
});

it('a download reports progress, and is kept only whole and with the right checksum', async () => {
  const model = yoloModel([[1, 1, 1, 1, 0]]);
  const stopper = new AbortController();
  const half = { 'content-length': model.length * 2 };
  await using server = await serveFiles({
    '/face.onnx': model,
    '/latest': (_, response) => response.writeHead(302, { location: '/face.onnx' }).end(),
    '/broken': (_, response) => response.writeHead(200, half).write(model, () => response.destroy()),
    '/slow': (_, response) => response.writeHead(200, half).write(model),
  });
  await expect(add(`${server.url}/nothing`)).rejects.toThrow('the server answered 404');
  await expect(add(`${server.url}/broken`)).rejects.toThrow('the download failed');
  await expect(add(`${server.url}/face.onnx`, { sha256: '0'.repeat(64) })).rejects.toThrow(
    hash('sha256', model),
  );
  const cancelAtFirstBytes = { signal: stopper.signal, report: () => stopper.abort(new Error('cancelled')) };
  await expect(add(`${server.url}/slow`, {}, cancelAtFirstBytes)).rejects.toThrow('cancelled');
  expect(readdirSync(userPath('models'))).toEqual([]);
  expect(await add(`${server.url}/latest`, { sha256: hash('sha256', model).toUpperCase() })).toMatchObject({
    id: 'latest',
  });
});

it("an embedder's id never passes to another network", async () => {
  await add(saved(meanColourModel(8)), plain);
  await expect(add(saved(meanColourModel(8)), { ...plain, id: 'mine' })).rejects.toThrow('already');
  await removeModel('mine');
  await expect(add(saved(meanColourModel(9)), { ...plain, id: 'mine' })).rejects.toThrow('choose a new id');
  expect((await add(saved(meanColourModel(9)), plain)).id).toBe('mine-2');
  expect((await add(saved(meanColourModel(8)), plain)).id).toBe('mine');
});

it('only added models can be removed, and a damaged one hides no other', async () => {
  const builtIn = listModels();
  await expect(removeModel('mtcnn')).rejects.toThrow('built in');
  await expect(removeModel('..')).rejects.toThrow('There is no model');
  writeInto(userPath('models'), 'damaged/model.json', '{');
  expect(listModels()).toEqual(builtIn);
  rmSync((await add(saved(yoloModel([[1, 1, 1, 1, 0]])))).file!);
  await expect(loadDetector('mine')).rejects.toThrow('missing its file');
});

it('listing models loads no native library', () => {
  const registry = pathToFileURL(packagePath('src/main/vision/models/registry.ts'));
  const script = `(await import('${registry}')).listModels(); console.log(process.report.getReport().sharedObjects.join())`;
  expect(execFileSync(process.execPath, ['--input-type=module', '-e', script]).toString()).not.toMatch(
    /vips|onnx/,
  );
});

describe('the model build', () => {
  it('pools before PRelu with the same result', () => {
    const slopes = Float32Array.of(-1.5, 0.25, 2, 0);
    const identity = { kernel: slopes.map(() => 1), bias: slopes.map(() => 0), inputs: 1, side: 1 };
    const { layer, mix, scale } = poolFirst(identity, slopes)!;
    const apply = ({ kernel, bias, inputs }: typeof layer, values: number[]) =>
      [...bias].map((sum, out) =>
        values.reduce((total, x, at) => total + x * kernel[out * inputs + at]!, sum),
      );
    for (const window of [
      [-4, 3],
      [-1, 3],
      [-4, -2],
      [1, 2],
    ]) {
      const [left, right] = window.map((x) => apply(layer, [x]));
      const pooled = left!.map((x, channel) => Math.max(x, right![channel]!));
      const lift = apply(
        scale,
        apply(mix, pooled).map((x) => Math.max(0, x)),
      );
      slopes.forEach((slope, channel) =>
        expect(pooled[channel]! + lift[channel]!).toBeCloseTo(
          Math.max(...window.map((x) => (x < 0 ? slope * x : x))),
        ),
      );
    }
  });

  it('rewrites PRelu without changing it, for slopes of any sign and size', async () => {
    const graph = {
      input: [value('x', 'float32', [1, 4, 1, 2])],
      initializer: [constant('slopes', Float32Array.of(-1.5, 0, 0.25, 2), [4, 1, 1])],
      node: [node('PRelu', ['x', 'slopes'], 'y')],
      output: [value('y', 'float32', [1, 4, 1, 2])],
    };
    replacePrelu(graph);
    const output = await runSession(
      await openSession(writeGraph(graph)),
      Float32Array.of(-4, 3, -4, 3, -4, 3, -4, 3),
      [1, 4, 1, 2],
    );
    expect([...output().data]).toEqual([6, 3, 0, 3, -1, 3, -8, 3]);
  });
});
