import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** A lack is announced, and where nothing may be skipped it is a failure, since a skipped test would pass unseen. */
function has(what: string, isThere: boolean, isRequired: boolean): boolean {
  if (isThere) return true;
  if (isRequired) throw new Error(`No test may be skipped in CI, but it lacks ${what}.`);
  process.stderr.write(`\n!!! TESTS ARE SKIPPED for lack of ${what}.\n\n`);
  return false;
}

/** Whether a file or folder of test data is there. Any CI must have it. */
export const hasData = (path: string) =>
  has(path, existsSync(path), /^(true|1)$/i.test(process.env.CI ?? ''));

/** For what comes from the system: `test.skipIf(!hasTool('strace', canTrace))`. `.ci/run` installs these, and insists. */
export const hasTool = (name: string, isThere: boolean) =>
  has(name, isThere, Boolean(process.env.FACESET_TOOLS_INSTALLED));

export function onPath(...names: string[]) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}
