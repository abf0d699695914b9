// What a person does about labels that look alike. Each is one undo step.
import type { LookAlikes } from '../../../shared/curate.ts';
import { counted } from '../../../shared/text.ts';
import { mergeLabels } from '../../project/label-edits.ts';
import { getLabel } from '../../project/labels.ts';
import type { Project } from '../../project/project.ts';

type LabelPair = Pick<LookAlikes, 'fromId' | 'intoId'>;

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
