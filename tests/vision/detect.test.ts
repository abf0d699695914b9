import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { scoreBoxes } from '../../bench/detect/score.ts';
import { boxesIn, scoreOnWider } from '../../bench/detect/wider.ts';
import { listModels, loadDetector, loadEmbedder } from '../../src/main/vision/models/registry.ts';
import { openPicture } from '../../src/main/vision/open-picture.ts';
import { readPicture } from '../../src/main/vision/read-picture.ts';
import {
  centreOf,
  intersectionOverUnion,
  rotatePoint,
  scaleBox,
  type Box,
} from '../../src/shared/geometry.ts';
import { faceset, facesetJson } from '../support/cli.ts';
import { hasSharedData, sharedData, temporaryFolder } from '../support/folders.ts';
import { quartersPicture, writeInto } from '../support/pictures.ts';
import { image, speckled } from './made-pictures.ts';
import openCvBoxes from './opencv-boxes.json' with { type: 'json' };

const cosine = (a: Float32Array, b: Float32Array) => a.reduce((sum, value, at) => sum + value * b[at]!, 0);

describe.each([
  [1, 1],
  [800, 10],
  [10, 800],
])('a picture of %i x %i', (width, height) => {
  it.each(listModels().map(({ id, role }) => [id, role]))('does not trouble %s', async (id, role) => {
    const picture = await openPicture(await image(speckled(width, height)).png().toBuffer());
    if (role === 'detector') return expect(await (await loadDetector(id!)).detect(picture, {})).toEqual([]);
    const pastTheEdge = { box: { x: -20, y: -20, width: 50, height: 40 }, angle: 15, landmarks: null };
    const [vector] = await (await loadEmbedder(id!)).embed(picture, [pastTheEdge]);
    expect(cosine(vector!, vector!)).toBeCloseTo(1, 4);
  });
});

describe('faceset detect', () => {
  it('gives a line for each file in order, and draws without replacing anything', async () => {
    const folder = temporaryFolder();
    const picture = await quartersPicture(1);
    const files = [
      writeInto(folder, 'é #1 100% 🙂.png', picture),
      writeInto(folder, 'other/é #1 100% 🙂.png', picture),
      writeInto(folder, 'page.jpg', '<html></html>'),
      join(folder, 'missing.jpg'),
    ];
    expect(await facesetJson('detect', ...files, '--kind', 'whole', '--draw', folder)).toMatchObject([
      {
        file: files[0],
        width: 240,
        height: 180,
        faces: [{ x: 0, y: 0, width: 240, height: 180, landmarks: null }],
      },
      { file: files[1] },
      { file: files[2], error: 'it is a web page, not a picture' },
      { file: files[3], error: 'no such file or folder' },
    ]);
    expect(readFileSync(files[0]!)).toEqual(picture);
    expect(readdirSync(folder).filter((name) => name.endsWith('.png'))).toHaveLength(3);
  });

  it('writes an animation back as a video with boxes', async () => {
    const folder = temporaryFolder();
    const frames = await Promise.all([1, 2, 3].map((seed) => quartersPicture(seed)));
    const gif = writeInto(
      folder,
      'in/clip.gif',
      await sharp(frames, { join: { animated: true } })
        .gif()
        .toBuffer(),
    );
    const [report] = await facesetJson('detect', gif, '--kind', 'whole', '--draw', folder);
    expect(report).toMatchObject({ width: 240, drawn: join(folder, 'clip.mp4'), frames: { length: 3 } });
    expect(readFileSync(report.drawn).toString('latin1', 4, 8)).toBe('ftyp');
  });

  it('tells wrong usage from failure', async () => {
    expect((await faceset('detect', 'a.jpg')).code).toBe(2);
    expect(await faceset('detect', 'a.jpg', '--detector', 'nope')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('mtcnn'),
    });
  });
});

describe.skipIf(!hasSharedData)('on real pictures', () => {
  const multiface = sharedData('samples/multiface.jpg');

  it('MTCNN finds the 29 physicists, with landmarks in order', async () => {
    const [{ faces }] = await facesetJson('detect', sharedData('samples/solvay.jpg'), '--kind', 'human');
    expect(faces).toHaveLength(29);
    for (const {
      landmarks: [leftEye, rightEye, nose, mouth],
    } of faces) {
      expect([leftEye.x < rightEye.x, leftEye.y < nose.y, nose.y < mouth.y]).toEqual([true, true, true]);
    }
  });

  it('MTCNN meets its recall and precision on WIDER', async () => {
    const { recall, precision } = await scoreOnWider('mtcnn', { minFace: 20 });
    expect(recall).toBeGreaterThanOrEqual(0.85);
    expect(precision).toBeGreaterThanOrEqual(0.87);
  });

  it('MTCNN heeds the smallest face and the thresholds', async () => {
    const solvay = sharedData('samples/solvay.jpg');
    expect(await boxesIn(solvay, 'mtcnn', { minFace: 120 })).toEqual([]);
    expect(await boxesIn(solvay, 'mtcnn', { minFace: 30, thresholds: [0.6, 1, 0.7] })).toEqual([]);
  });

  it('boxes in a large photo that is stored on its side are in upright original pixels', async () => {
    const { width } = await readPicture(multiface);
    const large = await sharp(await sharp(multiface).resize(4000).toBuffer())
      .rotate(-90)
      .withMetadata({ orientation: 6 })
      .jpeg()
      .toBuffer();
    const found = await boxesIn(writeInto(temporaryFolder(), 'large.jpg', large), 'mtcnn');
    const truth = (await boxesIn(multiface, 'mtcnn')).map((box) => scaleBox(box, 4000 / width));
    expect(scoreBoxes([{ found, truth }], 0.8)).toMatchObject({ recall: 1, wanted: 6 });
  });

  it("the cascade gives OpenCV's boxes", async () => {
    for (const [name, truth] of Object.entries<Box[]>(openCvBoxes)) {
      const found = await boxesIn(sharedData('anime/scraped', name), 'cascade');
      expect(new Set(found), name).toEqual(new Set(truth));
    }
  });

  it('the anime detector finds those faces too', async () => {
    const found = await Promise.all(
      Object.entries<Box[]>(openCvBoxes).map(async ([name, truth]) => {
        const boxes = await boxesIn(sharedData('anime/scraped', name), 'anime-face');
        return truth.map((box) => boxes.some((other) => intersectionOverUnion(box, other) > 0.3));
      }),
    );
    expect(found.flat().filter(Boolean).length / found.flat().length).toBeGreaterThan(0.85);
  });

  it('a small smallest face finds tiny anime faces, and keeps the large ones', async () => {
    const portrait = sharedData('anime/portraits/attack-on-titan/annie_leonhart/annie_leonhart_6cd73b.jpg');
    const copy = async (side: number, left: number) => ({
      input: await sharp(portrait).resize(side, side).toBuffer(),
      left,
      top: 0,
    });
    const canvas = sharp({ create: { width: 2400, height: 1400, channels: 3, background: 'grey' } });
    const file = writeInto(
      temporaryFolder(),
      'both.jpg',
      await canvas
        .composite([await copy(1400, 0), await copy(60, 2000)])
        .jpeg()
        .toBuffer(),
    );
    const boxes = await boxesIn(file, 'anime-face', { minFace: 20 });
    expect([boxes.some(({ width }) => width > 400), boxes.some(({ x }) => x > 1990)]).toEqual([true, true]);
  });

  it('a loose box drawn on a tilted face embeds like the detected face, and unlike the others', async () => {
    const [picture, embedder] = [await readPicture(multiface), await loadEmbedder('human-face')];
    const faces = await (await loadDetector('mtcnn')).detect(picture, {});
    const detected = await embedder.embed(
      picture,
      faces.map((face) => ({ ...face, angle: 0 })),
    );
    const tilted = await openPicture(await sharp(multiface).rotate(50).toBuffer());
    const middle = { x: picture.width / 2, y: picture.height / 2 };
    const drawn = faces.map(({ box }) => {
      const { x, y } = rotatePoint(centreOf(box), middle, 50);
      const side = box.height * 1.4;
      const corner = {
        x: x - middle.x + (tilted.width - side) / 2,
        y: y - middle.y + (tilted.height - side) / 2,
      };
      return { box: { ...corner, width: side, height: side }, angle: 50, landmarks: null };
    });
    for (const [index, vector] of (await embedder.embed(tilted, drawn)).entries()) {
      expect(detected.map((other) => cosine(vector, other) > 0.8)).toEqual(
        faces.map((_, at) => at === index),
      );
    }
  });
});
