import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { z } from 'zod';
import { writeWhole } from '../base/files.ts';
import { userPath } from '../base/locations.ts';
import { isProject } from '../project/open.ts';

const schema = z.object({
  recentProjects: z.array(z.string()).catch([]),
  /** The screen that each recent project was left on, by its folder. */
  lastScreens: z.record(z.string(), z.string()).catch({}),
  /** The window's own choices, such as tile size. Its origin changes with the port, so it cannot keep them. */
  view: z.record(z.string(), z.unknown()).catch({}),
});
type Preferences = z.infer<typeof schema>;

const recentsKept = 12;
const file = (): string => userPath('preferences.json');

/** Version 0.1 remembered one screen, which belongs to the project that was open last. */
function withScreenOfLastProject(preferences: Preferences): Preferences {
  const { screen, ...view } = preferences.view;
  const [folder] = preferences.recentProjects;
  if (typeof screen !== 'string' || !folder) return preferences;
  return { ...preferences, view, lastScreens: { [folder]: screen, ...preferences.lastScreens } };
}

export function readPreferences(): Preferences {
  try {
    return withScreenOfLastProject(schema.parse(JSON.parse(readFileSync(file(), 'utf8'))));
  } catch {
    return { recentProjects: [], lastScreens: {}, view: {} };
  }
}

export function updatePreferences(changes: Partial<Preferences>): void {
  try {
    writeWhole(file(), JSON.stringify({ ...readPreferences(), ...changes }, null, 2));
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

export function rememberScreen(folder: string, screen: string): void {
  const { recentProjects, lastScreens } = readPreferences();
  const screens = Object.entries({ ...lastScreens, [folder]: screen });
  updatePreferences({
    lastScreens: Object.fromEntries(screens.filter(([each]) => recentProjects.includes(each))),
  });
}
