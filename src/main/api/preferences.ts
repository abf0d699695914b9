import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { z } from 'zod';
import { userPath } from '../base/locations.ts';
import { isProject } from '../project/open.ts';

const schema = z.object({
  recentProjects: z.array(z.string()).catch([]),
  /** The window's own choices, such as tile size. Its origin changes with the port, so it cannot keep them. */
  view: z.record(z.string(), z.unknown()).catch({}),
});
type Preferences = z.infer<typeof schema>;

const recentsKept = 12;
const file = (): string => userPath('preferences.json');

export function readPreferences(): Preferences {
  try {
    return schema.parse(JSON.parse(readFileSync(file(), 'utf8')));
  } catch {
    return { recentProjects: [], view: {} };
  }
}

export function updatePreferences(changes: Partial<Preferences>): void {
  const partial = `${file()}.${process.pid}.partial`;
  try {
    mkdirSync(userPath(), { recursive: true });
    writeFileSync(partial, JSON.stringify({ ...readPreferences(), ...changes }, null, 2));
    renameSync(partial, file());
  } catch (error) {
    // Losing a preference is no reason to stop the work.
    console.error(`Cannot save ${file()}:`, error);
  }
}

export function recentProjects(): { name: string; folder: string }[] {
  return readPreferences()
    .recentProjects.filter(isProject)
    .map((folder) => ({ name: basename(folder), folder }));
}

export function rememberProject(folder: string): void {
  const others = readPreferences().recentProjects.filter((recent) => recent !== folder);
  updatePreferences({ recentProjects: [folder, ...others].slice(0, recentsKept) });
}
