import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { access, readFile } from 'node:fs/promises';
import { basename, isAbsolute, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { isInside, writeDurably } from '../base/files.ts';
import type { JobControl } from '../jobs/control.ts';
import { inOrder } from '../jobs/in-order.ts';
import { defineTask } from '../jobs/task.ts';
import { forgetFailure } from '../project/failures.ts';
import type { Project } from '../project/project.ts';
import type { Workspace } from '../project/workspace.ts';
import { fileKindOf } from '../vision/file-kind.ts';
import { storedName } from './ingest.ts';
import { pagesOf } from './scratch.ts';
import { walk } from './walk.ts';

export interface MissingOriginal {
  id: number;
  hash: string;
  source: string;
  /** Where it was: absolute for a linked original, relative for the project's own copy. */
  file: string;
}

export interface RelinkResult {
  relinked: number;
  /** The sources of those that are still missing. */
  missing: string[];
}

export const hashPicture = defineTask(import.meta.url, 'hashPicture', async (file: string) => {
  try {
    if (fileKindOf(file) !== 'picture') return null;
    const digest = createHash('sha256');
    await pipeline(createReadStream(file), digest);
    return digest.digest('hex');
  } catch {
    // A file that cannot be read is not the one we are looking for.
    return null;
  }
});

/** `linked` leaves out the project's own copies. */
export async function missingOriginals(
  project: Project,
  which: 'all' | 'linked' = 'all',
): Promise<MissingOriginal[]> {
  const missing: MissingOriginal[] = [];
  const condition = which === 'linked' ? "file NOT LIKE 'pictures/%'" : 'true';
  for (const page of pagesOf<MissingOriginal>(project.db, 'pictures', condition)) {
    const isThere = await Promise.all(
      page.map(({ file }) =>
        access(project.path(file)).then(
          () => true,
          () => false,
        ),
      ),
    );
    missing.push(
      ...page
        .filter((_, index) => !isThere[index])
        .map(({ id, hash, source, file }) => ({ id, hash, source, file })),
    );
  }
  return missing;
}

/** A link moves to the file, and so does the source if it was the link. Copies and uploads are stored. */
async function reattach(project: Project, original: MissingOriginal, found: string): Promise<void> {
  const staysLinked = isAbsolute(original.file) && !isInside(project.folder, found);
  let file = found;
  if (!staysLinked) {
    const bytes = await readFile(found);
    file = storedName(original.hash, bytes);
    writeDurably(project.path(file), bytes);
  }
  const source = staysLinked && original.source === original.file ? found : original.source;
  project.store(() => {
    forgetFailure(project, original.source);
    project.db.run('UPDATE pictures SET source = ?, file = ? WHERE id = ?', source, file, original.id);
    project.db.run(
      'UPDATE OR REPLACE picture_sources SET source = ? WHERE picture_id = ? AND source = ?',
      ...[source, original.id, original.source],
    );
  });
}

async function* filesIn(
  project: Project,
  paths: string[],
  isWanted: (name: string) => boolean,
): AsyncGenerator<string> {
  const entered = new Set([project.folder]);
  for (const path of paths) {
    for await (const found of walk(resolve(path), entered))
      if (!('reason' in found) && isWanted(basename(found.file))) yield found.file;
  }
}

/** Looks below these paths for the missing originals. They are known by their bytes, so new names do not matter. */
export async function relink(
  { project, pool }: Workspace,
  paths: string[],
  { signal, report }: JobControl,
): Promise<RelinkResult> {
  const missing = new Map((await missingOriginals(project)).map((original) => [original.hash, original]));
  const total = missing.size;
  const names = new Set(missing.values().map(({ source }) => basename(source)));
  // Files under their old names come first, which usually spares reading the rest.
  for (const hasOldName of [true, false]) {
    if (missing.size === 0) break;
    const candidates = filesIn(project, paths, (name) => names.has(name) === hasOldName);
    const hashed = inOrder(candidates, pool.size * 4, async (file) => ({
      file,
      hash: await pool.runPatiently(hashPicture, file),
    }));
    for await (const { file, hash } of hashed) {
      signal.throwIfAborted();
      const original = missing.get(hash ?? '');
      if (original) await reattach(project, original, file);
      missing.delete(hash ?? '');
      report({ done: total - missing.size, total, detail: 'Looking for originals' });
      if (missing.size === 0) break;
    }
  }
  return { relinked: total - missing.size, missing: [...missing.values()].map(({ source }) => source) };
}
