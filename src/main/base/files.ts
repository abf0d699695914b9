import { randomUUID } from 'node:crypto';
import { closeSync, fsyncSync, mkdirSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, isAbsolute, relative, sep } from 'node:path';
import { renamePatientlySync } from './rename.ts';

/**
 * A reader sees the whole file or none of it, even if the process is killed. Makes the folder. It blocks, because
 * for a picture the trips to Node's thread pool take longer than the writing.
 */
export function writeWhole(file: string, content: Uint8Array | string, { flush = false } = {}): void {
  const partial = `${file}.${randomUUID()}.partial`;
  mkdirSync(dirname(file), { recursive: true });
  try {
    writeFileSync(partial, content, { flush });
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

/** True for the folder itself too. */
export function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route !== '..' && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}
