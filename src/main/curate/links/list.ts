import type { DuplicateSet, PictureCopy } from '../../../shared/curate.ts';
import { counted } from '../../../shared/text.ts';
import type { JobControl } from '../../jobs/control.ts';
import { embedMissing } from '../../process/embed-missing.ts';
import { inList } from '../../project/database.ts';
import { inheritName, rejectFaces } from '../../project/faces/decisions.ts';
import type { Project } from '../../project/project.ts';
import type { Workspace } from '../../project/workspace.ts';
import { gatherCopies, leastCompressedFirst, withoutReferences, type Copy, type Link } from './copies.ts';
import { compareFaces, twinsIn } from './faces.ts';
import { comparePictures } from './pictures.ts';

/** Pictures that overlay, and whose faces are copies too. The most repeated come first. */
export async function listDuplicates(workspace: Workspace, control: JobControl): Promise<DuplicateSet[]> {
  const { db } = workspace.project;
  await embedMissing(workspace, control);
  await comparePictures(workspace, undefined, control);
  await compareFaces(workspace, undefined, control);
  const links = db.rows<Link>(
    `SELECT first_id AS first, second_id AS second, max(kind) AS kind, sum(lead) AS lead FROM ${withoutReferences}
     WHERE kind <> 'moment' GROUP BY 1, 2 HAVING count(first_face) BETWEEN 1 AND count(*) - 1`,
  );
  const rows = db.rows<Copy & Omit<PictureCopy, 'pictureId' | 'faceIds'> & { faces: string }>(
    `SELECT pictures.id, 2 * truncated + ifnull(max(text_share) > 0, 0) AS grade,
       hash, source, pictures.width, pictures.height, json_group_array(faces.id) AS faces
     FROM pictures JOIN fingerprints ON fingerprints.picture_id = pictures.id
       JOIN faces ON faces.picture_id = pictures.id AND state <> 'rejected' LEFT JOIN face_measures ON face_id = faces.id
     WHERE pictures.id IN ${inList} GROUP BY pictures.id ORDER BY ${leastCompressedFirst}, pictures.id`,
    JSON.stringify(links.flatMap(({ first, second }) => [first, second])),
  );
  const copies = new Map(
    rows.map(({ id, hash, source, width, height, faces }) => [
      id,
      { pictureId: id, hash, source, width, height, faceIds: JSON.parse(faces) as number[] },
    ]),
  );
  return gatherCopies(links, rows)
    .map((ids) => ids.flatMap((id) => copies.get(id) ?? []))
    .filter((set) => set.length > 1)
    .sort((a, b) => b.length - a.length);
}

/** Keeps the first picture of each set and rejects the faces of the others. Returns how many faces that was. */
export function rejectCopies(project: Project, sets: number[][]): number {
  const copyIds = sets.flatMap((set) => set.filter((id) => id !== set[0]));
  return project.edit(`Reject ${counted(copyIds.length, 'copy', 'copies')}`, () => {
    // Work done on a worse copy is not lost: its labels go to the same faces in the kept one.
    for (const [keptId, ...others] of sets)
      for (const twins of others.flatMap((id) => twinsIn(project, [keptId!, id])))
        inheritName(project, ...twins);
    const faceIds = project.db.values<number>(
      `SELECT id FROM faces WHERE picture_id IN ${inList} AND state <> 'rejected'`,
      JSON.stringify(copyIds),
    );
    return rejectFaces(project, faceIds);
  });
}
