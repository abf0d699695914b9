import type { Database } from '../database.ts';

/** Hands a label's faces and pictures to another label, or to none. It judges no face, so `decided` stays. */
export function handOverLabel(db: Database, fromId: number, intoId: number | null): void {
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
