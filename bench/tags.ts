// node bench/tags.ts anime|human FOLDER draws a contact sheet of 30 faces for each tag. Needs `faceset models add siglip`.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { withProject } from '../src/main/cli/run.ts';
import { getFace } from '../src/main/project/faces/read.ts';
import { getPicture } from '../src/main/project/pictures.ts';
import { facesTagged, vocabularyOf } from '../src/main/project/tags.ts';
import { cutOut } from '../src/main/words/cut-out.ts';
import { describeFaces } from '../src/main/words/describe.ts';
import { createMarkedProject, markedFaces } from './words/marked-faces.ts';

const [kind, folder] = process.argv.slice(2) as ['anime' | 'human', string];
const [side, columns, rows] = [130, 10, 3];
/** The phrases and thresholds were chosen on the even pictures up to this face, which are therefore left out. */
const lastChosenOn = { anime: 816, human: 200 }[kind];
const faceIds = Array.from({ length: { anime: 1196, human: 221 }[kind] }, (_, at) => at + 1);

if (!existsSync(join(folder, kind))) await createMarkedProject(join(folder, kind), kind, markedFaces[kind]());
await withProject(join(folder, kind), async (workspace, control) => {
  const { project, pool } = workspace;
  await describeFaces(workspace, control, faceIds);
  for (const { tag } of vocabularyOf(project).filter(({ threshold }) => threshold !== null)) {
    const faces = [...facesTagged(project, tag)]
      .sort((a, b) => a - b)
      .map((id) => getFace(project, id))
      .filter(({ id, pictureId }) => id > lastChosenOn || pictureId % 2 === 1);
    const count = Math.min(faces.length, columns * rows);
    const tiles = Array.from({ length: count }, async (_, at) => {
      const face = faces[Math.floor((at * faces.length) / count)]!;
      const cut = await pool.run(cutOut, {
        original: getPicture(project, face.pictureId),
        faces: [face],
        kind,
        side,
      });
      if ('reason' in cut) throw new Error(cut.reason);
      const raw = { width: side, height: side, channels: 3 } as const;
      return {
        input: Buffer.from(cut.value[0]!.data),
        raw,
        left: (at % columns) * side,
        top: Math.floor(at / columns) * side,
      };
    });
    await sharp({ create: { width: columns * side, height: rows * side, channels: 3, background: 'grey' } })
      .composite(await Promise.all(tiles))
      .toFile(join(folder, `${kind}-${tag}.jpg`));
    console.log(`${tag}: ${count} of ${faces.length} tagged faces`);
  }
});
