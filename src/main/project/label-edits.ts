import type { Label } from '../../shared/project.ts';
import { UserError } from '../base/errors.ts';
import { handOverLabel } from './faces/hand-over-label.ts';
import { ensureLabel, findLabel, getLabel, normaliseLabel } from './labels.ts';
import type { Project } from './project.ts';

export function createLabel(project: Project, name: string): Label {
  return project.edit(`Create ${normaliseLabel(name)}`, () => getLabel(project, ensureLabel(project, name)));
}

export function renameLabel(project: Project, id: number, newName: string): void {
  const name = normaliseLabel(newName);
  const namesake = findLabel(project, name);
  if (namesake && namesake.id !== id) {
    throw new UserError(`There is already a label called "${name}". Merge the two instead.`);
  }
  project.edit(`Rename ${getLabel(project, id).name} to ${name}`, () =>
    project.db.run('UPDATE labels SET name = ? WHERE id = ?', name, id),
  );
}

export function mergeLabels(project: Project, fromId: number, intoId: number): void {
  const [from, into] = [getLabel(project, fromId), getLabel(project, intoId)];
  if (fromId === intoId) throw new UserError(`"${from.name}" cannot be merged into itself.`);
  project.edit(`Merge ${from.name} into ${into.name}`, () => {
    handOverLabel(project.db, fromId, intoId);
    project.db.run('DELETE FROM labels WHERE id = ?', fromId);
  });
}

/** Its faces stay, unlabelled. */
export function deleteLabel(project: Project, id: number): void {
  project.edit(`Delete ${getLabel(project, id).name}`, () => {
    handOverLabel(project.db, id, null);
    project.db.run('DELETE FROM labels WHERE id = ?', id);
  });
}
