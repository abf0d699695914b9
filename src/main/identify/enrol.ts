import { addPaths } from '../intake/add-paths.ts';
import type { JobControl } from '../jobs/control.ts';
import { confirmFaces } from '../project/faces/decisions.ts';
import { findLabel } from '../project/labels.ts';
import type { Workspace } from '../project/workspace.ts';

/** Imports pictures of one person and confirms the face that each is about. Returns how many that was. */
export async function enrol(
  workspace: Workspace,
  paths: string[],
  label: string,
  control: JobControl,
): Promise<number> {
  const { project } = workspace;
  const lastId = project.db.count('SELECT max(id) FROM faces');
  await addPaths(workspace, paths, { label }, control);
  const labelId = findLabel(project, label)?.id ?? null;
  return confirmFaces(
    project,
    project.db.values('SELECT id FROM faces WHERE id > ? AND label_id = ?', lastId, labelId),
  );
}
