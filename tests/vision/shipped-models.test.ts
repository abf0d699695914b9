// Guards the committed files and the app's use of them. The figures themselves are in docs/model-cards.md.
import { basename, dirname } from 'node:path';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { heldOutAnime } from '../../bench/detect/anime.ts';
import { everyNth, picturesIn } from '../../bench/detect/data.ts';
import { scoreBoxes } from '../../bench/detect/score.ts';
import { boxesIn } from '../../bench/detect/wider.ts';
import { loadDetector, loadEmbedder } from '../../src/main/vision/models/registry.ts';
import { openPicture } from '../../src/main/vision/open-picture.ts';
import { readPicture } from '../../src/main/vision/read-picture.ts';
import { angleBetween, wholeBox } from '../../src/shared/geometry.ts';
import { drawnPicture } from '../support/drawn-faces.ts';
import { hasSharedData } from '../support/folders.ts';

const dot = (a, b) => a.reduce((sum, value, at) => sum + value * b[at], 0);

it.each(['anime-head-2', 'anime-head-3'])('%s gives one vector alone and among others', async (id) => {
  const embedder = await loadEmbedder(id);
  const picture = await openPicture(await drawnPicture('Akane-1'));
  const faces = Array.from({ length: 11 }, (_, at) => ({
    box: { x: 20 * at, y: 10 * at, width: 60 + 9 * at, height: 60 + 9 * at },
    angle: 0,
    landmarks: null,
  }));
  const together = await embedder.embed(picture, faces);
  expect(together).toHaveLength(faces.length);
  for (const [at, face] of faces.entries())
    expect(dot((await embedder.embed(picture, [face]))[0], together[at])).toBeCloseTo(1, 5);
  expect(dot(together[0], together[10])).toBeLessThan(0.9);
});

describe.skipIf(!hasSharedData)('our own models, on real pictures', () => {
  it.each([
    ['anime-face', 0.9],
    ['anime-face-2', 0.93],
  ])('%s finds anime faces, and little else', async (id, least) => {
    const pictures = [];
    for (const [file, labels] of everyNth(heldOutAnime(), 3))
      pictures.push({ ...labels, found: await boxesIn(file, id) });
    const { recall, precision } = scoreBoxes(pictures, 0.4);
    expect(recall).toBeGreaterThan(least);
    expect(precision).toBeGreaterThan(least);
  });

  // anime-face finds 57% and 64%.
  it.each([
    ['simpsons', 0.68],
    ['dexter', 0.9],
  ])('anime-face-2 finds the faces of %s', async (series, least) => {
    const files = everyNth(picturesIn(`anime/casts/${series}`), 15);
    let found = 0;
    for (const file of files) found += Math.sign((await boxesIn(file, 'anime-face-2')).length);
    expect(found / files.length).toBeGreaterThan(least);
  });

  it('the eyes of anime-face-2 turn with the picture', async () => {
    const detector = await loadDetector('anime-face-2');
    const tiltAfter = async (file, degrees) => {
      const [face] = await detector.detect(
        await openPicture(await sharp(file).rotate(degrees).toBuffer()),
        {},
      );
      return angleBetween(face.landmarks[0], face.landmarks[1]);
    };
    const errors = [];
    for (const file of everyNth(picturesIn('anime/crops'), 8))
      errors.push(Math.abs((await tiltAfter(file, 15)) - (await tiltAfter(file, -15)) - 30));
    expect(errors.sort((a, b) => a - b)[errors.length >> 1]).toBeLessThan(6);
  });

  // No model trained on these 40 characters. A guess would be right once in 50.
  it.each([
    ['anime-head', 0.65],
    ['anime-head-2', 0.75],
    ['anime-head-3', 0.78],
    ['whole-picture', 0.6],
  ])("%s puts a character's pictures next to each other", async (id, least) => {
    const embedder = await loadEmbedder(id);
    const heads = [];
    for (const file of picturesIn('anime/crops')) {
      const picture = await readPicture(file);
      const [width, height] = [picture.width, picture.height].map((side) => side * 0.6);
      const face = { x: picture.width * 0.2, y: picture.height * 0.27, width, height };
      const box = id === 'whole-picture' ? wholeBox(picture) : face;
      const [vector] = await embedder.embed(picture, [{ box, angle: 0, landmarks: null }]);
      heads.push({ character: basename(dirname(file)), vector });
    }
    const nearest = (head) =>
      heads
        .filter((other) => other !== head)
        .reduce((a, b) => (dot(a.vector, head.vector) > dot(b.vector, head.vector) ? a : b));
    const right = heads.filter((head) => nearest(head).character === head.character);
    expect(right.length / heads.length).toBeGreaterThan(least);
  });
});
