// Pieces of SQL about the record of a face. Its columns are described in migrations/003/record.ts.

/** Tidy has a say about it. */
export const isJudgeable = 'NOT settled AND keep IS NOT 0';
export const isUntidied = `(${isJudgeable} AND judged_with IS NULL)`;
/** Neither a person nor a source has labelled it. */
export const isOpen = "(state = 'unlabelled' OR (state = 'suggested' AND confidence IS NOT NULL))";

const noGuess = 'judged_label_id = NULL, chance = NULL, worth = NULL';
export const unjudged = `judged_with = NULL, verdict = NULL, ${noGuess}`;
/** A face whose verdict no longer holds is unsure, and so not exported, until it is judged again. */
export const waiting = `judged_with = '', verdict = 'unsure', ${noGuess}`;
/** The same, for a face that has a verdict. */
export const awaitsJudge = `judged_with = iif(verdict IS NULL, NULL, ''), verdict = iif(verdict IS NULL, NULL, 'unsure'), ${noGuess}`;

/** The label that a person gave it, or else the one that it came with, unless a person refused that. */
export const givenLabel =
  "iif(named IS NULL, iif(instr(refused, ',' || claim_id || ','), NULL, claim_id), name_id)";
