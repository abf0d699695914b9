import type { Database } from '../database.ts';
import { unjudged } from './sql.ts';

/** Its faces are left without a label, even those that came with another. The rest are free to be judged afresh. */
function dissolve(db: Database, id: number): void {
  const hasOtherClaim = 'coalesce(claim_id, :id) <> :id';
  db.run(`UPDATE faces SET named = iif(${hasOtherClaim}, 'face', NULL) WHERE name_id = :id`, { id });
  db.run(
    `UPDATE faces SET verdict = iif(${hasOtherClaim}, 'bystander', 'kept') WHERE judged_label_id = :id AND verdict NOT NULL`,
    { id },
  );
  db.run(`UPDATE faces SET ${unjudged} WHERE claim_id = :id AND judged_label_id IS NULL`, { id });
}

/** Hands a label's faces and pictures to another label, or to none. */
export function handOverLabel(db: Database, fromId: number, intoId: number | null): void {
  if (intoId === null) dissolve(db, fromId);
  for (const column of ['claim_id', 'judged_label_id', 'name_id'])
    db.run(`UPDATE faces SET ${column} = ? WHERE ${column} = ?`, intoId, fromId);
  db.run('UPDATE pictures SET label_id = ? WHERE label_id = ?', intoId, fromId);
  if (intoId === null) return;
  db.run(
    "UPDATE faces SET verdict = 'kept', judged_label_id = NULL WHERE judged_label_id = :intoId AND claim_id = :intoId",
    { intoId },
  );
  // Someone who is not the one label is not the merged one either, unless that is the label that the face has.
  db.run(
    'UPDATE faces SET refused = replace(refused, :from, :into) WHERE instr(refused, :from) AND label_id IS NOT :intoId',
    { from: `,${fromId},`, into: `,${intoId},`, intoId },
  );
}
