// An export takes the place of an earlier one only if nobody's work is lost by that.
import { createReadStream } from 'node:fs';
import { lstat, readdir, readFile } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import { crc32 } from 'node:zlib';
import { codeOf, UserError } from '../../base/errors.ts';
import { inOrder } from '../../jobs/in-order.ts';
import { cardFiles } from '../card/files.ts';
import { isCaption, readEditedCaptions, type EditedCaptions } from './captions.ts';
import { readEarlierManifest } from './earlier-manifest.ts';

/** What file managers and trainers leave behind, and make again. */
const litter = /^(\.DS_Store|\._.+|Thumbs\.db|desktop\.ini|(train|val|test)\.cache)$/;
const largeFile = 1 << 22;

interface Stamp {
  size: number;
  mtimeMs: number;
}

export interface Replaceable {
  editedCaptions: EditedCaptions;
  /** Throws if anything has been added or edited since the folder was looked at. */
  requireUnchanged(): Promise<void>;
}

/** By each file's name within the folder. */
async function stampsOf(folder: string): Promise<Map<string, Stamp>> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true }).catch((error: unknown) => {
    if (codeOf(error) !== 'ENOENT') throw error;
    return [];
  });
  const files = entries.filter((entry) => !entry.isDirectory() && !litter.test(entry.name));
  const stamps = inOrder(files, 16, async ({ parentPath, name }) => {
    const { size, mtimeMs } = await lstat(join(parentPath, name));
    return [relative(folder, join(parentPath, name)).replaceAll(sep, '/'), { size, mtimeMs }] as const;
  });
  return new Map(await Array.fromAsync(stamps));
}

async function checksumOf(path: string, { size }: Stamp): Promise<number> {
  if (size < largeFile) return crc32(await readFile(path));
  let checksum = 0;
  for await (const chunk of createReadStream(path)) checksum = crc32(chunk as Buffer, checksum);
  return checksum;
}

export function editedFile(folder: string, file: string): UserError {
  return new UserError(
    `${folder} holds an earlier export in which ${file} has been edited. Move that away or choose another folder.`,
  );
}

/** Throws unless the folder is absent, empty, or an earlier export in which nothing but captions has changed. */
export async function requireReplaceable(folder: string): Promise<Replaceable> {
  const stats = await lstat(folder).catch((error: unknown) => {
    if (codeOf(error) !== 'ENOENT') throw error;
  });
  if (stats && !stats.isDirectory())
    throw new UserError(`${folder} is a file. Choose a new folder for the export.`);
  const isEmpty = !stats || (await readdir(folder)).every((name) => litter.test(name));
  const manifest = isEmpty ? undefined : await readEarlierManifest(folder);
  if (manifest === null)
    throw new UserError(`${folder} is not empty and is not a Faceset export. Choose a new or empty folder.`);

  const stamps = await stampsOf(folder);
  const hasCaptions = manifest?.settings.format === 'kohya';
  const checks = inOrder(stamps, 16, async ([file, stamp]) => {
    if (file === cardFiles.manifest) return;
    if (!manifest?.checksums.has(file.normalize('NFC')))
      throw new UserError(
        `${folder} holds an earlier export, and also ${file}, which is not part of it. Move that away or choose another folder.`,
      );
    const written = manifest.checksums.get(file.normalize('NFC'));
    if (written === undefined || (hasCaptions && isCaption(file))) return;
    if (written !== (await checksumOf(join(folder, file), stamp))) throw editedFile(folder, file);
  });
  await Array.fromAsync(checks);

  return {
    editedCaptions: hasCaptions ? await readEditedCaptions(folder, manifest) : new Map<string, never>(),
    async requireUnchanged() {
      for (const [file, { size, mtimeMs }] of await stampsOf(folder)) {
        if (stamps.get(file)?.size !== size || stamps.get(file)?.mtimeMs !== mtimeMs)
          throw new UserError(
            `${join(folder, file)} was written during the export, so the folder was left as it is.`,
          );
      }
    },
  };
}
