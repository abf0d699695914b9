import sharp from 'sharp';
import { expect, it } from 'vitest';
import { packagePath } from '../../src/main/base/locations.ts';
import { dot } from '../../src/main/base/matrix.ts';
import { loadVectorNetwork } from '../../src/main/vision/embedders/vector-network.ts';
import { openPicture } from '../../src/main/vision/open-picture.ts';
import { rotatePoint } from '../../src/shared/geometry.ts';
import { drawnPicture } from '../support/drawn-faces.ts';

async function vectorOfTilted(degrees: number, level: boolean): Promise<Float32Array> {
  const file = packagePath('resources', 'models', 'anime-head.onnx');
  const embedder = await loadVectorNetwork(file, { size: 128, crop: 'square', margin: 0.35, level });
  const turned = sharp(await drawnPicture('Akane-1')).rotate(degrees);
  const picture = await openPicture(await turned.toBuffer());
  const centre = { x: picture.width / 2, y: picture.height / 2 };
  const box = { x: centre.x - 50, y: centre.y - 50, width: 100, height: 100 };
  const landmarks = [-20, 20].map((x) => rotatePoint({ ...centre, x: centre.x + x }, centre, degrees));
  return (await embedder.embed(picture, [{ box, angle: 0, landmarks }]))[0]!;
}

it('an embedder that levels the eyes sees a tilted head as it sees an upright one', async () => {
  const upright = await vectorOfTilted(0, false);
  expect(dot(await vectorOfTilted(40, true), upright)).toBeGreaterThan(0.97);
  expect(dot(await vectorOfTilted(40, false), upright)).toBeLessThan(0.95);
});
