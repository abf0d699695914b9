import type { DuplicateSet, PictureCopy } from '../../../shared/curate.ts';
import { counted } from '../../../shared/text.ts';
import { similaritiesTo } from '../../base/matrix.ts';
import type { JobControl } from '../../jobs/control.ts';
import { inList } from '../../project/database.ts';
import { inheritName, rejectFaces } from '../../project/faces/decisions.ts';
import { facesInPicture } from '../../project/faces/read.ts';
import type { Project } from '../../project/project.ts';
import type { Workspace } from '../../project/workspace.ts';
import { vectorSpace } from '../../vectors/vector-space.ts';
import { searchDuplicates } from './search.ts';
import { copyReach, gatherSets, replaceableLinks } from './sets.ts';

/** Of those that still have faces in the set. Best is whole, then largest, then least compressed. */
function copiesBestFirst({ db }: Project, pictureIds: number[]): Map<number, PictureCopy> {
  const rows = db.rows<Omit<PictureCopy, 'faceIds'> & { faces: string }>(
    `SELECT pictures.id AS pictureId, hash, source, pictures.width, pictures.height, json_group_array(faces.id) AS faces
     FROM pictures JOIN fingerprints ON fingerprints.picture_id = pictures.id
       JOIN faces ON faces.picture_id = pictures.id AND state <> 'rejected'
     WHERE pictures.id IN ${inList} GROUP BY pictures.id
     ORDER BY truncated, pictures.width * pictures.height DESC, file_size DESC, pictures.id`,
    JSON.stringify(pictureIds),
  );
  return new Map(
    rows.map(({ faces, ...copy }) => [copy.pictureId, { ...copy, faceIds: JSON.parse(faces) as number[] }]),
  );
}

/** The most repeated pictures first. */
export async function listDuplicates(workspace: Workspace, control: JobControl): Promise<DuplicateSet[]> {
  await searchDuplicates(workspace, control);
  const links = replaceableLinks(workspace.project);
  const copies = copiesBestFirst(workspace.project, [...links.keys()]);
  return gatherSets(links, copies.keys(), copyReach)
    .map((ids) => ids.flatMap((id) => copies.get(id) ?? []))
    .filter((set) => set.length > 1)
    .sort((a, b) => b.length - a.length);
}

/** Work done on a worse copy is not lost: its labels go to the same faces in the kept one, if those have none. */
function passOnLabels(project: Project, keptId: number, copyId: number): void {
  const space = vectorSpace(project);
  const kept = space.read(facesInPicture(project, keptId).map(({ id }) => id));
  for (const face of facesInPicture(project, copyId)) {
    const own = space.read([face.id]);
    if (face.labelId === null || face.state === 'rejected' || own.ids.length === 0) continue;
    const likeness = similaritiesTo(kept, own.data);
    const best = Math.max(...likeness);
    if (best >= space.matchSimilarity) inheritName(project, kept.ids[likeness.indexOf(best)]!, face.id);
  }
}

/** Keeps the first picture of each set and rejects the faces of the others. Returns how many faces that was. */
export function rejectCopies(project: Project, sets: number[][]): number {
  const copyIds = sets.flatMap((set) => set.filter((id) => id !== set[0]));
  return project.edit(`Reject ${counted(copyIds.length, 'copy', 'copies')}`, () => {
    for (const [keptId, ...others] of sets)
      for (const copyId of others) passOnLabels(project, keptId!, copyId);
    const faceIds = project.db.values<number>(
      `SELECT id FROM faces WHERE picture_id IN ${inList} AND state <> 'rejected'`,
      JSON.stringify(copyIds),
    );
    return rejectFaces(project, faceIds);
  });
}
