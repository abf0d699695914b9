// What a model makes of faces. It is stored beside what people decide, and the resolver lets the decisions win.
import type { Suggestion } from '../../../shared/curate.ts';
import type { FaceOrigin } from '../../../shared/project.ts';
import { counted } from '../../../shared/text.ts';
import type { Rejection, TidyCounts, Verdict } from '../../../shared/tidy.ts';
import { inList } from '../database.ts';
import type { Project } from '../project.ts';
import { readSetting, writeSetting } from '../settings.ts';
import { isJudgeable, isOpen, isUntidied, waiting } from './sql.ts';

export interface Ruling {
  id: number;
  verdict: Verdict;
  /** Another label than the face came with: the one to move it to, or to ask about. */
  labelId: number | null;
  chance: number | null;
  /** Of the question, if it is unsure. */
  worth: number | null;
  unfit: Rejection | null;
}

/** The judgement that is stored for a face. */
export interface JudgedFace extends Omit<Ruling, 'verdict' | 'worth'> {
  pictureId: number;
  origin: FaceOrigin;
  verdict: Verdict | null;
  /** The vectors that were judged. Empty or null if it waits to be. */
  model: string | null;
  hasRefusals: number;
  /** A person named its group. */
  isNamed: number;
}

/** The faces of these pictures about which tidy has a say. */
export function judgedFaces({ db }: Project, pictureIds: number[]): JudgedFace[] {
  return db.rows(
    `SELECT id, picture_id AS pictureId, origin, judged_with AS model, verdict, judged_label_id AS labelId, chance, unfit,
       refused <> ',' AS hasRefusals, named NOT NULL AS isNamed
     FROM faces INDEXED BY faces_by_picture WHERE picture_id IN ${inList} AND ${isJudgeable}`,
    JSON.stringify(pictureIds),
  );
}

/** Those of these faces whose label is open to some doubt, the most doubtful last. */
export function doubtedFaces({ db }: Project, ids: number[]): number[] {
  return db.values(
    `SELECT id FROM faces WHERE id IN ${inList} AND label_id NOT NULL AND NOT settled AND (unsure OR chance < 0.99)
     ORDER BY unsure, chance DESC, id`,
    JSON.stringify(ids),
  );
}

export function tidyCounts({ db }: Project): TidyCounts {
  return {
    untidied: db.count(`SELECT count(*) FROM faces WHERE ${isUntidied}`),
    unsure: db.count('SELECT count(*) FROM faces WHERE unsure'),
  };
}

/** `model` names the vectors that were judged. A ruling for a label that has gone meanwhile is passed over. */
export function applyRuling({ db }: Project, ruling: Ruling, model: string): void {
  db.run(
    `UPDATE faces SET judged_with = :model, verdict = :verdict, judged_label_id = :labelId, chance = :chance,
       worth = :worth, unfit = :unfit
     WHERE id = :id AND (:labelId IS NULL OR :labelId IN (SELECT id FROM labels))`,
    { ...ruling, model },
  );
}

export const lastTidiedPicture = ({ db }: Project): number => Number(readSetting(db, 'tidied') ?? 0);

export function noteTidied(project: Project, pictureId: number): void {
  if (pictureId > lastTidiedPicture(project)) writeSetting(project.db, 'tidied', pictureId);
}

/** For a face that turns up in a picture which tidy has already been through. */
export function holdForJudging(project: Project, id: number, pictureId: number): void {
  if (pictureId <= lastTidiedPicture(project)) project.db.run(`UPDATE faces SET ${waiting} WHERE id = ?`, id);
}

/** The pictures with a face that waits, or that was judged by other vectors than these. */
export function picturesToJudgeAgain({ db }: Project, model: string): number[] {
  const having = (comparison: string) =>
    `SELECT picture_id FROM faces WHERE ${isJudgeable} AND judged_with ${comparison} :model`;
  return db.values(`${having('<')} UNION ${having('>')}`, { model });
}

/** Gives the labels as `suggested`, with their confidence, to be reviewed in the grid. */
export function markSuggestions(project: Project, suggestions: Suggestion[]): number {
  const sql = `UPDATE faces SET judged_with = NULL, verdict = NULL, judged_label_id = :labelId, chance = :confidence
    WHERE id = :id AND :labelId IN (SELECT id FROM labels) AND ${isOpen} AND named IS NULL AND NOT settled`;
  return project.edit(`Suggest labels for ${counted(suggestions.length, 'face')}`, () =>
    suggestions.reduce((changed, suggestion) => changed + project.db.run(sql, suggestion), 0),
  );
}
