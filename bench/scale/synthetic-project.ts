import { hash } from 'node:crypto';
import sharp from 'sharp';
import { writeWhole } from '../../src/main/base/files.ts';
import { seededRandom } from '../../src/main/base/random.ts';
import { detectionKey } from '../../src/main/process/find-faces.ts';
import { storeEmbedding } from '../../src/main/project/embeddings.ts';
import { insertFace } from '../../src/main/project/faces/boxes.ts';
import { ensureLabel } from '../../src/main/project/labels.ts';
import { createProject, openProject } from '../../src/main/project/open.ts';
import { insertPicture } from '../../src/main/project/pictures.ts';
import { scratchFolder } from '../support/timing.ts';

const facesPerLabel = 100;
const filesWritten = 5000;

export function plainPicture(number: number, side = 250): Promise<Buffer> {
  const background = { r: number % 256, g: (number >> 8) % 256, b: 128 + (number >> 16) };
  return sharp({ create: { width: side, height: side, channels: 3, background } })
    .png()
    .toBuffer();
}

/** A human project with a picture and a 512-value vector for each face. Only the first few thousand have a file, and no thumbnail is cached. */
export async function syntheticProject(faces: number): Promise<string> {
  const folder = scratchFolder();
  const settings = createProject(folder, 'human');
  const project = openProject(folder);
  const random = seededRandom(1);
  const vector = new Float32Array(512).fill(512 ** -0.5);
  const picture = {
    format: 'png',
    width: 250,
    height: 250,
    truncated: false,
    detectedWith: detectionKey(settings),
  };
  const png = await plainPicture(0);
  project.store(() => {
    for (let number = 0; number < faces; number++) {
      const name = `Person ${Math.floor((random() * faces) / facesPerLabel)}`;
      const labelId = random() < 0.8 ? ensureLabel(project, name) : null;
      const [file, bytes] = [`pictures/${number}.png`, Buffer.concat([png, Buffer.from(String(number))])];
      if (number < filesWritten) writeWhole(project.path(file), bytes);
      const pictureId = insertPicture(project, {
        ...picture,
        file,
        hash: hash('sha256', bytes),
        labelId,
        source: `/home/pictures/${name}/${number}.jpg`,
      });
      const box = { x: 50, y: 50, width: 30 + random() * 120, height: 30 + random() * 120 };
      const landmarks = Array.from({ length: 5 }, () => ({ x: 50 + random() * 30, y: 50 + random() * 30 }));
      const id = insertFace(project, {
        pictureId,
        box,
        angle: 0,
        landmarks,
        origin: 'detector',
        score: random(),
        labelId,
      });
      storeEmbedding(project, id, settings.embedder, vector);
    }
  });
  project.close();
  return folder;
}
