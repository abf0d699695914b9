// A folder or keyword describes a picture. Its claim rests on the one face that is likeliest to be meant.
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
