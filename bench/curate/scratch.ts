// What the curation benchmarks share: scratch projects, and the labels that count as right.
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { addPaths } from '../../src/main/intake/add-paths.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { Jobs } from '../../src/main/jobs/jobs.ts';
import { Pool } from '../../src/main/jobs/pool.ts';
import { createProject, openProject } from '../../src/main/project/open.ts';
import type { Workspace } from '../../src/main/project/workspace.ts';
import type { ProjectKind } from '../../src/shared/project.ts';

export const { values: flags } = parseArgs({
  options: {
    quick: { type: 'boolean', default: false },
    data: { type: 'string', default: resolve(import.meta.dirname, '../../../shared/data') },
    /** A folder that keeps imported projects between runs. */
    keep: { type: 'string' },
    only: { type: 'string' },
  },
});

const scratch = mkdtempSync(join(tmpdir(), 'faceset-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export const keptPath = (name: string): string => resolve(flags.keep ?? scratch, name);

/** The files of a data set, from the first `folders` of its folders and at most `each` from one. */
export function dataFiles(set: string, { folders = Infinity, each = Infinity } = {}): string[] {
  const root = join(flags.data, set);
  if (!existsSync(root)) throw new Error(`${root} is missing. Name the folder of test pictures with --data.`);
  const files = readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && /\.(jpe?g|png|webp|gif)$/i.test(entry.name))
    .map((entry) => join(entry.parentPath, entry.name));
  return [...Map.groupBy(files.sort(), (file) => dirname(file)).values()]
    .slice(0, folders)
    .flatMap((inFolder) => inFolder.slice(0, each));
}

export const folderOf = (source: string): string => basename(dirname(source));

async function inWorkspace<Result>(folder: string, work: (workspace: Workspace) => Promise<Result>) {
  const workspace = { project: openProject(folder), pool: new Pool(), jobs: new Jobs() };
  try {
    return await work(workspace);
  } finally {
    await workspace.pool.close();
    workspace.project.close();
  }
}

export interface Import {
  name: string;
  kind: ProjectKind;
  files: string[];
  embedder?: string;
}

/** Runs the work on a fresh copy of a project that holds these files, unlabelled. They are imported only once. */
export async function withImported<Result>(
  { name, kind, files, embedder }: Import,
  work: (workspace: Workspace) => Promise<Result>,
): Promise<Result> {
  const original = keptPath(`${name}-${files.length}`);
  if (!existsSync(original)) {
    mkdirSync(dirname(original), { recursive: true });
    createProject(original, kind, { embedder });
    await inWorkspace(original, (workspace) => addPaths(workspace, files, { labels: false }, unwatched));
  }
  const copy = mkdtempSync(join(scratch, 'copy-'));
  cpSync(join(original, 'project.db'), join(copy, 'project.db'));
  symlinkSync(join(original, 'pictures'), join(copy, 'pictures'), 'junction');
  return inWorkspace(copy, work);
}

export const share = (part: number, whole: number): string =>
  `${whole === 0 ? '-' : (part / whole).toFixed(3)} (${part} of ${whole})`;
