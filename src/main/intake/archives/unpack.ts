import { closeSync, mkdirSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { isExpected, reasonOf, UserError } from '../../base/errors.ts';
import { isClutter } from '../walk.ts';
import { OverLimit, type ArchiveEntry, type Opening } from './entry.ts';
import { tarEntries } from './tar.ts';
import { zipEntries } from './zip.ts';

export type ArchiveKind = 'zip' | 'tar' | 'gzip';

/** `parts` is the path in the archive. */
export type Unpacked = { parts: string[] } & ({ file: string } | { reason: string });

export interface Unpacking extends Opening {
  /** Where the next entry goes. */
  nextFile(): string;
}

async function save(entry: ArchiveEntry, file: string): Promise<void> {
  mkdirSync(dirname(file), { recursive: true });
  const descriptor = openSync(file, 'w');
  try {
    for await (const chunk of entry.content()) writeFileSync(descriptor, chunk);
  } finally {
    closeSync(descriptor);
  }
}

async function unpackEntry(entry: ArchiveEntry, parts: string[], file: string): Promise<Unpacked> {
  try {
    await save(entry, file);
    return { parts, file };
  } catch (error) {
    rmSync(file, { force: true });
    if (error instanceof UserError && !(error instanceof OverLimit)) return { parts, reason: error.message };
    throw error;
  }
}

/** Streams each entry to a file with a name of our own, so no entry can choose where it lands. */
export async function* unpack(
  archive: string,
  kind: ArchiveKind,
  { nextFile, ...opening }: Unpacking,
): AsyncGenerator<Unpacked> {
  const entries =
    kind === 'zip' ? zipEntries(archive, opening) : tarEntries(archive, opening, kind === 'gzip');
  try {
    for await (const entry of entries) {
      const parts = entry.name.split(/[\\/]/).filter((part) => part !== '' && part !== '.');
      if (parts.includes('..')) yield { parts, reason: 'its path leads out of the archive' };
      else if (parts.length > 0 && !parts.some(isClutter)) yield await unpackEntry(entry, parts, nextFile());
    }
  } catch (error) {
    if (isExpected(error)) throw error;
    const what =
      kind === 'gzip' ? 'it is damaged or incomplete, or not a tar archive' : 'it is damaged or incomplete';
    throw new UserError(`${what} (${reasonOf(error).split(/\.\s|\.$/)[0]})`);
  }
}
