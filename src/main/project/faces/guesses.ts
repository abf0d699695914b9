// What a folder name or a model says about faces. None of it changes a face that a person decided.
import type { Suggestion } from '../../../shared/curate.ts';
import { counted } from '../../../shared/text.ts';
import type { Project } from '../project.ts';
import { applyAnswers, isOpen } from './answers.ts';

const noLabel = "label_id = NULL, state = 'unlabelled', confidence = NULL, verdict = NULL";

/** Gives a face its picture's label, if it has none. */
export function suggestLabel({ db }: Project, id: number, labelId: number): void {
  db.run(
    "UPDATE faces SET label_id = ?, state = 'suggested', verdict = NULL WHERE id = ? AND state = 'unlabelled' AND NOT decided",
    labelId,
    id,
  );
}

export function withdrawSuggestion({ db }: Project, id: number): void {
  db.run(`UPDATE faces SET ${noLabel} WHERE id = ? AND state = 'suggested' AND NOT decided`, id);
}

/** The picture no longer has this label, so neither that nor anything that a model made of it stands. */
export function withdrawPictureLabel({ db }: Project, pictureId: number, labelId: number | null): void {
  db.run(
    `UPDATE faces SET ${noLabel}
     WHERE picture_id = ? AND NOT decided AND (label_id IS ? OR confidence IS NOT NULL OR verdict IS NOT NULL)`,
    pictureId,
    labelId,
  );
}

/** Gives the labels as `suggested`, with their confidence, to be reviewed in the grid. */
export function markSuggestions(project: Project, suggestions: Suggestion[]): number {
  const marking = "label_id = :labelId, state = 'suggested', confidence = :confidence, verdict = NULL";
  return project.edit(`Suggest labels for ${counted(suggestions.length, 'face')}`, () =>
    applyAnswers(project, suggestions, marking, `${isOpen} AND NOT decided`),
  );
}
