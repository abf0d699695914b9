// Format 2 kept one label and one flag, `decided`, for each face. Its rows and its undo history are parted alike.
import type { Database } from '../../database.ts';
import { inverseOf, type Change, type Values } from '../../history/changes.ts';

const sameColumns = 'picture_id x y width height angle landmarks score origin group_id given_label'.split(
  ' ',
);
const identityVerdicts: unknown[] = [
  null,
  'kept',
  'unsure',
  'stranger',
  'relabelled',
  'labelled',
  'bystander',
];

/** Steps that format 1 recorded lack the later columns. */
const laterColumns: Values = { verdict: null, former_label_id: null, given_label: null, was_confirmed: 0 };

function parted(row: Values, model: string): Values {
  const old = { ...laterColumns, ...row };
  const { label_id: labelId = null, verdict = null, confidence = null, state } = old;
  const isConfirmed = state === 'confirmed' || (state === 'rejected' && old.was_confirmed === 1);
  const isAnnotation = old.given_label !== null;
  const unfit = identityVerdicts.includes(verdict) ? null : verdict;
  // Moving a box used to settle the question about it.
  const isNudged = verdict === 'unsure' && old.origin === 'person' && state === 'suggested';
  const isDecided = old.decided === 1 && !isAnnotation && !isNudged;

  const guessedId = confidence === null ? null : labelId;
  const givenId = verdict !== null ? old.former_label_id! : isConfirmed && !isAnnotation ? null : labelId;
  const isVouched = labelId !== null && old.vouched_label_id === labelId;
  const named = isConfirmed || labelId === null ? (isVouched ? 'vouched' : 'face') : 'restored';
  const isAsked = verdict === 'unsure' && !isDecided;
  return {
    ...Object.fromEntries(sameColumns.map((column) => [column, old[column] ?? null])),
    claim_id: givenId === guessedId && !isAsked ? null : givenId,
    claimed_by: isAnnotation && isConfirmed ? 'annotation' : 'picture',
    judged_with: verdict === null ? null : model,
    verdict: unfit || (verdict === 'unsure' && !isAsked) ? 'kept' : verdict,
    judged_label_id: isAsked ? (labelId === null ? old.asked_label_id! : null) : guessedId,
    chance: isAsked ? old.asked_chance! : confidence,
    worth: isAsked ? old.asked_worth! : null,
    unfit,
    named: isDecided ? named : null,
    name_id: isDecided ? labelId : null,
    refused: old.refused_label_id ? `,${old.refused_label_id},` : ',',
    keep: !isDecided ? null : state === 'rejected' ? 0 : named === 'restored' ? 1 : null,
  };
}

/** A change holds only some columns, so the steps are walked away from the present, with whole rows in hand. */
function convertSteps(db: Database, undone: boolean, model: string): void {
  const rows = new Map<Change['id'], Values | undefined>();
  const walk = (change: Change): Change[] => {
    const { table, id } = change;
    if (table !== 'faces') return [change];
    const known = rows.has(id) ? rows.get(id) : db.row<Values>('SELECT * FROM faces WHERE id = ?', id);
    // Its picture has been removed since.
    if (!known && change.before && change.after) return [];
    const [from, to] = [change.before, change.after].map((part) =>
      part ? { ...known, ...part } : undefined,
    );
    rows.set(id, to);
    const [before = null, after = null] = [from, to].map((row) => row && parted(row, model));
    if (!before || !after) return [{ table, id, before, after }];
    const changed = Object.keys(before).filter((column) => before[column] !== after[column]);
    const only = (row: Values) => Object.fromEntries(changed.map((column) => [column, row[column]!]));
    return changed.length > 0 ? [{ table, id, before: only(before), after: only(after) }] : [];
  };
  const order = `SELECT id FROM edits WHERE undone = ? ORDER BY id ${undone ? 'ASC' : 'DESC'}`;
  for (const id of db.values<number>(order, Number(undone))) {
    const changes = JSON.parse(db.value<string>('SELECT changes FROM edits WHERE id = ?', id)!) as Change[];
    const converted = undone ? changes.flatMap(walk) : inverseOf(inverseOf(changes).flatMap(walk));
    db.run('UPDATE edits SET changes = ? WHERE id = ?', JSON.stringify(converted), id);
  }
}

export function convertFormerFaces(db: Database): void {
  const model = db.value<string>(
    `SELECT coalesce((SELECT 'taught:' || id FROM projections WHERE in_use),
       (SELECT value ->> 'model' FROM settings WHERE name = 'signatures'),
       (SELECT value ->> 'embedder' FROM settings WHERE name = 'project'))`,
  )!;
  for (const undone of [false, true]) convertSteps(db, undone, model);
  const page = (after: unknown) =>
    db.rows<Values>('SELECT * FROM faces WHERE id > ? ORDER BY id LIMIT 5000', after);
  for (let rows = page(0); rows.length > 0; rows = page(rows.at(-1)!.id)) {
    for (const row of rows) {
      const record = { id: row.id, ...parted(row, model) };
      const columns = Object.keys(record);
      db.run(`INSERT INTO new_faces (${columns.join()}) VALUES (:${columns.join(', :')})`, record);
    }
  }
  // A verdict could outlive the label that it was about.
  for (const column of ['claim_id', 'judged_label_id'])
    db.run(`UPDATE new_faces SET ${column} = NULL WHERE ${column} NOT IN (SELECT id FROM labels)`);
}
