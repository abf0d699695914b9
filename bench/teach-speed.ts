// The whole of `faceset train` on 5,000 made-up faces with 512 values each. The aim is under 30 s.
import { join } from 'node:path';
import sharp from 'sharp';
import { storeEmbedding } from '../src/main/project/embeddings.ts';
import { insertFace } from '../src/main/project/faces/boxes.ts';
import { ensureLabel } from '../src/main/project/labels.ts';
import { createProject, openProject } from '../src/main/project/open.ts';
import { insertPicture } from '../src/main/project/pictures.ts';
import { lossNames, teachSettings } from '../src/shared/learn.ts';
import { hazyLook, noise } from '../tests/learn/examples.ts';
import { faceset, isQuick, scratchFolder, seconds } from './support/timing.ts';

const [faces, labels, side] = [5000, 100, 250];
const folder = join(scratchFolder(), 'project');
createProject(folder, 'human');

const files = await Promise.all(
  Array.from({ length: faces }, async (_, number) => {
    const file = join(folder, `${number}.jpg`);
    const blotches = Uint8ClampedArray.from(noise(number * 7919, 8 * 8 * 3), (value) => 128 + 60 * value);
    await sharp(blotches, { raw: { width: 8, height: 8, channels: 3 } })
      .resize(side, side, { kernel: 'linear' })
      .toFile(file);
    return file;
  }),
);
const project = openProject(folder);
project.store(() =>
  files.forEach((file, number) => {
    const labelId = ensureLabel(project, `Person ${number % labels}`);
    const picture = { file, source: file, hash: String(number), format: 'jpeg', width: side, height: side };
    const pictureId = insertPicture(project, { ...picture, labelId, truncated: false, detectedWith: null });
    const shape = { box: { x: 70, y: 60, width: 110, height: 130 }, angle: 0, landmarks: null };
    const id = insertFace(project, {
      ...shape,
      pictureId,
      labelId,
      origin: 'dataset',
      score: null,
      isAnnotated: true,
    });
    storeEmbedding(project, id, project.settings.embedder, hazyLook(labelId, number, 512));
  }),
);
project.close();

const usual = teachSettings().loss;
const time = async (loss: string) =>
  `${(await seconds(() => faceset(['train', folder, '--loss', loss]))).toFixed(1)} s`;
console.log(`${faces} faces, ${usual}, with the first search for near-duplicates: ${await time(usual)}`);
for (const loss of isQuick ? [usual] : lossNames) console.log(`${faces} faces, ${loss}: ${await time(loss)}`);
