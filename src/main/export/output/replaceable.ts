import { lstat, readdir } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import { codeOf, UserError } from '../../base/errors.ts';
import { listedFiles } from '../card/manifest.ts';

/** What file managers and trainers leave behind, and make again. */
const litter = /^(\.DS_Store|Thumbs\.db|desktop\.ini|(train|val|test)\.cache)$/;

/** Throws unless the folder is absent, empty, or an earlier export to which nothing has been added. */
export async function requireReplaceable(folder: string): Promise<void> {
  const stats = await lstat(folder).catch((error: unknown) => {
    if (codeOf(error) !== 'ENOENT') throw error;
  });
  if (!stats) return;
  if (!stats.isDirectory()) throw new UserError(`${folder} is a file. Choose a new folder for the export.`);
  if ((await readdir(folder)).every((name) => litter.test(name))) return;

  const listed = await listedFiles(folder);
  if (!listed) {
    throw new UserError(`${folder} is not empty and is not a Faceset export. Choose a new or empty folder.`);
  }
  for (const entry of await readdir(folder, { recursive: true, withFileTypes: true })) {
    if (entry.isDirectory() || litter.test(entry.name)) continue;
    const file = relative(folder, join(entry.parentPath, entry.name)).replaceAll(sep, '/');
    if (listed.has(file.normalize('NFC'))) continue;
    throw new UserError(
      `${folder} holds an earlier export, and also ${file}, which is not part of it. Move that away or choose another folder.`,
    );
  }
}
