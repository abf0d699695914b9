import type { Dirent } from 'node:fs';
import { opendir, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { codeOf, reasonOf } from '../base/errors.ts';

export type Walked = { file: string } | { file: string; reason: string };

const systemFiles =
  /^(\._.*|\.DS_Store|(eh)?thumbs\.db|desktop\.ini|Icon\r|__MACOSX|System Volume Information|lost\+found)$/is;
/** The bins, snapshots and thumbnails of Windows, Synology, QNAP, Asustor, Buffalo, NetApp, Samba and Netatalk. */
const storageFolders =
  /^([#@$~_](recycle([. ]?bin)?|(recently-)?snapshots?|sharesnap|sharebin|eaDir|tmp|transcode|_*thumb)|(network )?recycle bin( \d)?|recycle[rd]|trashbox|@GMT-.*|Network Trash Folder|Temporary Items)$/is;
/** A larger folder is sorted this many names at a time, so that memory stays flat. */
const mostSorted = 20_000;

/** What operating systems and network drives leave in folders. */
export function isSystemFile(name: string): boolean {
  return systemFiles.test(name) || storageFolders.test(name);
}

export function isClutter(name: string): boolean {
  // Picasa hides the names of faces in its own file.
  return (name.startsWith('.') && name !== '.picasa.ini') || isSystemFile(name);
}

/** A name that is not UTF-8 comes to us with replacement characters, and so leads nowhere. */
export function whyUnreadable(path: string, error: unknown): string {
  return codeOf(error) === 'ENOENT' && path.includes('\ufffd')
    ? 'its name is not valid Unicode; rename it'
    : reasonOf(error);
}

/** Links come last, so that a folder is known by its own name and not by that of a link beside it. */
function inWalkingOrder(entries: Dirent[]): Dirent[] {
  return entries.sort(
    (a, b) => Number(a.isSymbolicLink()) - Number(b.isSymbolicLink()) || (a.name < b.name ? -1 : 1),
  );
}

async function* entriesOf(folder: string): AsyncGenerator<Dirent[]> {
  const entries: Dirent[] = [];
  for await (const entry of await opendir(folder, { bufferSize: 512 })) {
    if (!isClutter(entry.name)) entries.push(entry);
    if (entries.length === mostSorted) yield inWalkingOrder(entries.splice(0));
  }
  yield inWalkingOrder(entries);
}

/** Every file at or below `path`, in name order. Links are followed, and each folder is entered once. */
export async function* walk(
  path: string,
  entered = new Set<string>(),
  passesOver: (folder: string) => boolean = () => false,
): AsyncGenerator<Walked> {
  try {
    const stats = await stat(path);
    if (stats.isFile()) return yield { file: path };
    if (!stats.isDirectory()) return yield { file: path, reason: 'it is not a regular file' };
    const real = await realpath(path);
    if (entered.has(real) || passesOver(path)) return;
    entered.add(real);
    for await (const entries of entriesOf(path)) {
      for (const entry of entries) {
        if (entry.isFile()) yield { file: join(path, entry.name) };
        else yield* walk(join(path, entry.name), entered, passesOver);
      }
    }
  } catch (error) {
    yield { file: path, reason: whyUnreadable(path, error) };
  }
}
