import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { FormatId } from '../../shared/export-formats.ts';
import { projectsFolder } from '../base/locations.ts';
import type { Project } from '../project/project.ts';

export function exportsFolder(): string {
  return join(projectsFolder(), 'Exports');
}

/** A folder that does not exist yet, so that exporting from the window never replaces anything. */
export function freshDestination(project: Project, format: FormatId, parent: string): string {
  const first = join(parent, `${project.name}-${format}`);
  let folder = first;
  for (let number = 2; existsSync(folder); number++) folder = `${first}-${number}`;
  return folder;
}
