import type { JobControl } from '../../jobs/control.ts';
import type { Workspace } from '../../project/workspace.ts';
import { compareFaces, type CloseFaces } from './faces.ts';
import { comparePictures } from './pictures.ts';

export { copySets } from './copies.ts';
export { unitsOf } from './table.ts';
export type { CloseFaces };

/** Brings the links up to date, at a cost only for what is new. Without `closeFaces`, only pictures are compared. */
export async function updateLinks(
  workspace: Workspace,
  closeFaces: CloseFaces | undefined,
  control: JobControl,
): Promise<void> {
  await comparePictures(workspace, closeFaces, control);
  if (closeFaces) await compareFaces(workspace, closeFaces, control);
}
