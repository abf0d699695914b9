// The share of crops that reach beyond their picture, and so have a bar, by default and with plain padding.
import { allFaces } from '../src/main/project/faces/read.ts';
import { getPicture } from '../src/main/project/pictures.ts';
import { defaultFaceCrop, frameFace, overhangOf } from '../src/shared/framing.ts';
import { wholeBox } from '../src/shared/geometry.ts';
import { dataFiles, share, withImported } from './curate/scratch.ts';

for (const name of ['scraped', 'portraits']) {
  await withImported({ name, kind: 'anime', files: dataFiles(`anime/${name}`) }, ({ project }) => {
    const faces = [...allFaces(project)];
    for (const padding of ['avoid', 'white'] as const) {
      const barred = faces.filter((face) => {
        const area = wholeBox(getPicture(project, face.pictureId));
        return overhangOf(frameFace(face, { ...defaultFaceCrop('anime'), padding }, { area }), area) > 0.5;
      });
      console.log(`anime/${name}, --padding ${padding}: ${share(barred.length, faces.length)}`);
    }
    return Promise.resolve();
  });
}
