import { hash } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import { readFile, rm, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { counted } from '../../shared/text.ts';
import { isInside, writeDurably } from '../base/files.ts';
import { addPaths } from '../intake/add-paths.ts';
import { enqueue } from '../intake/queue.ts';
import { inOrder } from '../jobs/in-order.ts';
import { findPictureId, getPicture, type StoredPicture } from '../project/pictures.ts';
import type { Project } from '../project/project.ts';
import { maxPictureBytes } from '../vision/limits.ts';
import type { Check, Problem } from './check.ts';

async function bytesIfIntact(file: string, digest: string): Promise<Buffer | 'missing' | 'changed'> {
  const stats = await stat(file).catch(() => null);
  if (!stats?.isFile()) return 'missing';
  const bytes = stats.size <= maxPictureBytes ? await readFile(file).catch(() => null) : null;
  return bytes && hash('sha256', bytes) === digest ? bytes : 'changed';
}

async function checkOriginal(
  project: Project,
  { file, hash, source }: StoredPicture,
): Promise<Problem | null> {
  const state = await bytesIfIntact(file, hash);
  if (typeof state !== 'string') return null;
  const text = `The original of ${source} ${state === 'missing' ? 'is missing from' : 'has changed at'} ${file}.`;
  if (!isInside(project.path('pictures'), file))
    return {
      text: `${text} ${state === 'missing' ? 'Point to it with "faceset relink"' : 'Put the earlier file back'}.`,
    };
  if (typeof (await bytesIfIntact(source, hash)) === 'string')
    return { text: `${text} Add the file again to restore it.` };
  return { text, repair: async () => writeDurably(file, await readFile(source)) };
}

export const originals: Check = async ({ project }, { signal, report }) => {
  const ids = project.db.values<number>('SELECT id FROM pictures');
  const problems: Problem[] = [];
  let done = 0;
  for await (const problem of inOrder(ids, 4, (id) => checkOriginal(project, getPicture(project, id)))) {
    signal.throwIfAborted();
    if (problem) problems.push(problem);
    report({ done: ++done, total: ids.length, detail: 'Checking originals' });
  }
  return problems;
};

/** Files in `pictures/` that were left half written, or that the database does not know. */
export function strayPictureFiles(project: Project): string[] {
  if (!existsSync(project.path('pictures'))) return [];
  const isUnknown = (name: string) =>
    /^[0-9a-f]{64}\.\w+$/.test(name) && findPictureId(project, name.slice(0, 64)) === undefined;
  return readdirSync(project.path('pictures'), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && (entry.name.endsWith('.partial') || isUnknown(entry.name)))
    .map(({ parentPath, name }) => join(parentPath, name));
}

/** Unknown files are imported rather than deleted: they may be the only copy. */
export const strayFiles: Check = (workspace, control) => {
  const { project } = workspace;
  const { halfWritten = [], unknown = [] } = Object.groupBy(strayPictureFiles(project), (file) =>
    file.endsWith('.partial') ? 'halfWritten' : 'unknown',
  );

  const problems: Problem[] = halfWritten.map((file) => ({
    text: `${file} was left half written.`,
    repair: () => rm(file),
  }));
  if (unknown.length === 0) return problems;
  const repair = (): unknown => {
    enqueue(
      project,
      unknown.map((file) => ({ file, source: `recovered/${basename(file)}`, label: null })),
    );
    return addPaths(workspace, [], {}, control);
  };
  return [
    ...problems,
    { text: `The database does not list ${counted(unknown.length, 'stored picture')}.`, repair },
  ];
};
