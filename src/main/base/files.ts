import { randomUUID } from 'node:crypto';
import { closeSync, fsyncSync, mkdirSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { dirname, isAbsolute, relative, sep } from 'node:path';
import { renamePatiently, renamePatientlySync } from './rename.ts';

/** Writes beside the file, under a name that no reader takes for it. Makes the folder. */
export function writeBeside(file: string, content: Uint8Array | string, { flush = false } = {}): string {
  const partial = `${file}.${randomUUID()}.partial`;
  mkdirSync(dirname(file), { recursive: true });
  try {
    writeFileSync(partial, content, { flush });
    return partial;
  } catch (error) {
    rmSync(partial, { force: true });
    throw error;
  }
}

/**
 * A reader sees the whole file or none of it, even if the process is killed. It blocks, because for a picture the
 * trips to Node's thread pool take longer than the writing.
 */
export function writeWhole(file: string, content: Uint8Array | string, options = { flush: false }): void {
  const partial = writeBeside(file, content, options);
  try {
    renamePatientlySync(partial, file);
  } catch (error) {
    rmSync(partial, { force: true });
    throw error;
  }
}

/** Makes a new or renamed file's name survive a power cut. */
export function flushFolder(folder: string): void {
  try {
    const handle = openSync(folder, 'r');
    try {
      fsyncSync(handle);
    } finally {
      closeSync(handle);
    }
  } catch {
    // Windows and some network drives cannot flush a folder.
  }
}

/** As `writeWhole`, and on the disk when it returns: for a file that a database row is about to name. */
export function writeDurably(file: string, content: Uint8Array | string): void {
  writeWhole(file, content, { flush: true });
  flushFolder(dirname(file));
}

async function flush(path: string, flags: string): Promise<void> {
  const handle = await open(path, flags);
  await handle.sync().finally(() => handle.close());
}

/** Makes of `writeBeside` what `writeDurably` would have done, and lets other work go on while the disk is busy. */
export async function putInPlace(partial: string, file: string): Promise<void> {
  try {
    await flush(partial, 'r+');
    await renamePatiently(partial, file);
  } catch (error) {
    rmSync(partial, { force: true });
    throw error;
  }
  await flush(dirname(file), 'r').catch(() => undefined);
}

/** True for the folder itself too. */
export function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route !== '..' && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}
