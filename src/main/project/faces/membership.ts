// Moving faces between groups and labels. It judges no face, so `decided` stays as it is.
import { inList } from '../database.ts';
import type { Project } from '../project.ts';

export function moveToGroup({ db }: Project, faceIds: number[], groupId: number | null): void {
  db.run(`UPDATE faces SET group_id = ? WHERE id IN ${inList}`, groupId, JSON.stringify(faceIds));
}

/** Hands a label's faces and pictures to another label, or to none. */
export function handOverLabel({ db }: Project, fromId: number, intoId: number | null): void {
  const unlabelling =
    intoId === null ? ", confidence = NULL, state = iif(state = 'rejected', state, 'unlabelled')" : '';
  db.run(`UPDATE faces SET label_id = ?${unlabelling} WHERE label_id = ?`, intoId, fromId);
  db.run('UPDATE faces SET former_label_id = ? WHERE former_label_id = ?', intoId, fromId);
  db.run(
    `UPDATE faces SET asked_label_id = :intoId, verdict = iif(:intoId IS NULL, NULL, verdict)
     WHERE asked_label_id = :fromId`,
    { intoId, fromId },
  );
  db.run('UPDATE pictures SET label_id = ? WHERE label_id = ?', intoId, fromId);
}
