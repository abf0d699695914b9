// A folder or keyword describes a picture. Its claim rests on the one face that is likeliest to be meant.
import { inList } from '../database.ts';
import type { Project } from '../project.ts';
import { awaitsJudge, unjudged } from './sql.ts';

export function placeClaim({ db }: Project, id: number, labelId: number | null): void {
  db.run(
    `UPDATE faces SET claim_id = :labelId, ${awaitsJudge}
     WHERE id = :id AND claimed_by <> 'annotation' AND claim_id IS NOT :labelId`,
    { id, labelId },
  );
}

/** The labels that faces of the picture are claimed, judged or named to have. */
export function labelsIn({ db }: Project, pictureId: number): number[] {
  return db.values(
    `SELECT DISTINCT value FROM faces, json_each(json_array(claim_id, label_id))
     WHERE picture_id = ? AND value IS NOT NULL`,
    pictureId,
  );
}

/** The picture's label has changed, so neither that nor anything that a model made of it stands. */
export function withdrawClaims({ db }: Project, pictureId: number): void {
  db.run(
    `UPDATE faces SET claim_id = NULL, ${unjudged} WHERE picture_id = ? AND claimed_by <> 'annotation'`,
    pictureId,
  );
}

/** The picture says who its name is, and none of its faces is exported. */
export function makeReference({ db }: Project, pictureId: number): void {
  db.run('UPDATE pictures SET reference = 1 WHERE id = ?', pictureId);
  db.run(`UPDATE faces SET claimed_by = 'reference', ${unjudged} WHERE picture_id = ?`, pictureId);
}

/** Each untidied picture of several faces, none of them decided, that has the label of one of these faces' pictures. */
export function openGroupShots(
  { db }: Project,
  faceIds: number[],
): { id: number; labelId: number; holds: number }[][] {
  const faces = db.rows<{ id: number; pictureId: number; labelId: number; holds: number }>(
    `SELECT faces.id, picture_id AS pictureId, pictures.label_id AS labelId, claim_id NOT NULL AS holds
     FROM pictures CROSS JOIN faces ON picture_id = pictures.id
     WHERE pictures.label_id IN (
         SELECT pictures.label_id FROM faces JOIN pictures ON pictures.id = picture_id WHERE faces.id IN ${inList})
       AND face_count > 1 AND coalesce(claim_id, pictures.label_id) = pictures.label_id AND verdict IS NULL
       AND NOT settled AND NOT decided`,
    JSON.stringify(faceIds),
  );
  return [...Map.groupBy(faces, ({ pictureId }) => pictureId).values()];
}
