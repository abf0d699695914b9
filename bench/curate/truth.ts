import { allFaces } from '../../src/main/project/faces/read.ts';
import { getPicture } from '../../src/main/project/pictures.ts';
import type { Project } from '../../src/main/project/project.ts';
import { centreOf } from '../../src/shared/geometry.ts';
import type { Face } from '../../src/shared/project.ts';
import { folderOf } from './scratch.ts';

export interface Subject {
  id: number;
  pictureId: number;
  name: string;
  /** The picture's other faces. */
  others: number[];
}

/** The face nearest the centre of each picture, which is taken to be the person that its folder names. */
export function centreFaces(project: Project): Subject[] {
  return [...Map.groupBy(allFaces(project), ({ pictureId }) => pictureId)].map(([pictureId, faces]) => {
    const { width, height, source } = getPicture(project, pictureId);
    const offCentre = ({ box }: Face) =>
      Math.hypot(centreOf(box).x - width / 2, centreOf(box).y - height / 2);
    const [id, ...others] = faces.sort((a, b) => offCentre(a) - offCentre(b)).map((face) => face.id);
    return { id: id!, pictureId, name: folderOf(source), others };
  });
}
