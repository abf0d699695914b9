// A user who knows everyone by sight labels a project from nothing, through the same functions as the screens.
import { facesInGroup, listGroups } from '../../src/main/curate/groups/groups.ts';
import { regroup } from '../../src/main/curate/groups/regroup.ts';
import { suggestLabels } from '../../src/main/curate/labels/suggest.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { acceptSuggestions, labelFaces } from '../../src/main/project/faces/decisions.ts';
import { getFaces } from '../../src/main/project/faces/read.ts';
import { labelNames } from '../../src/main/project/labels.ts';
import { defaultGroupSettings } from '../../src/shared/curate.ts';
import { share } from './scratch.ts';
import type { Trial } from './trials.ts';

const goal = 0.99;
const smallestGroupWorthNaming = 3;

/** One action is: grouping, naming or skipping a group, leaving a face out of one, accepting, or labelling a face. */
export const playUser: Trial = async (workspace, subjects) => {
  const { project } = workspace;
  const truth = new Map(subjects.map(({ id, name }) => [id, name]));
  const actions: string[] = [];
  const wrongFaces = () => {
    const names = labelNames(project);
    return getFaces(project, [...truth.keys()]).filter(
      ({ id, labelId }) => names.get(labelId ?? 0) !== truth.get(id),
    );
  };
  const isDone = () => wrongFaces().length <= (1 - goal) * truth.size;

  await regroup(workspace, defaultGroupSettings, unwatched);
  actions.push('group');
  for (const group of listGroups(project).groups) {
    if (isDone() || group.size < smallestGroupWorthNaming) break;
    const faces = facesInGroup(project, group.id);
    const votes = [...Map.groupBy(faces, (id) => truth.get(id))].sort((a, b) => b[1].length - a[1].length);
    const [name] = votes[0]!;
    actions.push(name ? 'name a group' : 'skip a group');
    if (!name) continue;
    const strays = faces.filter((id) => (truth.get(id) ?? name) !== name);
    actions.push(...strays.map(() => 'leave a face out'));
    labelFaces(
      project,
      faces.filter((id) => !strays.includes(id)),
      name,
    );
  }

  if (!isDone()) {
    const suggestions = await suggestLabels(workspace.project, unwatched);
    acceptSuggestions(
      project,
      suggestions.filter(({ labelId }) => labelId !== null),
    );
    actions.push('accept the suggestions');
  }
  for (const { id } of wrongFaces()) {
    if (isDone()) break;
    labelFaces(project, [id], truth.get(id)!);
    actions.push('label a face');
  }

  const tally = [...Map.groupBy(actions, (action) => action)].map(
    ([action, { length }]) => `${action} x${length}`,
  );
  const right = share(truth.size - wrongFaces().length, truth.size);
  return `${actions.length} actions (${tally.join(', ')}) until ${right} are right; target 100`;
};
