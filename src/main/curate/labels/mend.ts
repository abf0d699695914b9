// What a person does about the lists that `checkLabels` gives. Each is one undo step.
import type { LookAlikes, Mislabelled } from '../../../shared/curate.ts';
import { counted } from '../../../shared/text.ts';
import { inList } from '../../project/database.ts';
import { confirmFaces, unlabelFaces } from '../../project/face-edits.ts';
import { mergeLabels } from '../../project/label-edits.ts';
import { getLabel } from '../../project/labels.ts';
import type { Project } from '../../project/project.ts';
import { applyAnswers, confirmation } from './suggest.ts';

type LabelPair = Pick<LookAlikes, 'fromId' | 'intoId'>;

/** Moves each face to the label that it looks like, and unlabels those that look like none. */
export function relabelFaces(project: Project, faces: Pick<Mislabelled, 'id' | 'betterLabelId'>[]): number {
  const answers = faces.map(({ id, betterLabelId }) => ({ id, labelId: betterLabelId }));
  const strangers = answers.filter(({ labelId }) => labelId === null).map(({ id }) => id);
  return project.edit(
    `Relabel ${counted(faces.length, 'face')}`,
    () =>
      applyAnswers(project, answers, confirmation, "state <> 'rejected'") + unlabelFaces(project, strangers),
  );
}

/** Confirms the faces, and keeps them off the list for as long as they have this label. */
export function vouchForFaces(project: Project, ids: number[]): number {
  return project.edit(`Keep the label of ${counted(ids.length, 'face')}`, () => {
    project.db.run(`UPDATE faces SET vouched_label_id = label_id WHERE id IN ${inList}`, JSON.stringify(ids));
    return confirmFaces(project, ids);
  });
}

/** Pairs may share a label, so each is followed to wherever its labels have gone. Returns the number of merges. */
export function mergeLookAlikes(project: Project, pairs: LabelPair[]): number {
  const mergedInto = new Map<number, number>();
  const survivor = (id: number): number => (mergedInto.has(id) ? survivor(mergedInto.get(id)!) : id);
  return project.edit(`Merge ${counted(pairs.length, 'pair')} of labels`, () => {
    for (const pair of pairs) {
      const [from, into] = [survivor(pair.fromId), survivor(pair.intoId)];
      if (from === into) continue;
      mergeLabels(project, from, into);
      mergedInto.set(from, into);
    }
    return mergedInto.size;
  });
}

export function keepLabelsApart(project: Project, { fromId, intoId }: LabelPair): void {
  const sql =
    "UPDATE labels SET distinct_from = json_insert(distinct_from, '$[#]', CAST(? AS INTEGER)) WHERE id = ?";
  project.edit(`Keep ${getLabel(project, fromId).name} and ${getLabel(project, intoId).name} apart`, () => {
    project.db.run(sql, fromId, intoId);
    project.db.run(sql, intoId, fromId);
  });
}
