// What the curation benchmarks share: scratch projects, and the labels that count as right.
import { hash } from 'node:crypto';
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { addPaths } from '../../src/main/intake/add-paths.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { Jobs } from '../../src/main/jobs/jobs.ts';
import { Pool } from '../../src/main/jobs/pool.ts';
import { createProject, isProject, openProject } from '../../src/main/project/open.ts';
import type { Workspace } from '../../src/main/project/workspace.ts';
import { addModel } from '../../src/main/vision/models/add.ts';
import { defaultModels, listModels } from '../../src/main/vision/models/registry.ts';
import type { ProjectKind } from '../../src/shared/project.ts';

export const { values: flags } = parseArgs({
  options: {
    quick: { type: 'boolean', default: false },
    data: { type: 'string', default: resolve(import.meta.dirname, '../../../shared/data') },
    /** A folder that keeps imported projects between runs. */
    keep: { type: 'string' },
    only: { type: 'string' },
    /** For anime: a model's id, or its ONNX file. */
    detector: { type: 'string' },
    embedder: { type: 'string' },
    /** For curate-speed: the sizes of its projects, and whether to lay them out. */
    faces: { type: 'string' },
    map: { type: 'boolean', default: false },
    /** For tidy: how many times the folders are dealt, and in which ways. */
    shapes: { type: 'string' },
    /** For fit-judge. */
    fit: { type: 'boolean', default: false },
    'hold-out': { type: 'string' },
    draws: { type: 'string', default: '3' },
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

/** A file is added to a home of the benchmark's own, under a name made from its bytes. */
async function modelId(given: string | undefined): Promise<string | undefined> {
  if (!given?.endsWith('.onnx')) return given;
  process.env.FACESET_HOME = keptPath('home');
  const id = `file-${hash('sha256', readFileSync(given)).slice(0, 8)}`;
  if (listModels().some((model) => model.id === id)) return id;
  const pool = new Pool();
  await addModel({ source: resolve(given), id, kind: 'anime' }, pool, unwatched).finally(() => pool.close());
  return id;
}

const animeModels = { detector: await modelId(flags.detector), embedder: await modelId(flags.embedder) };

export interface Import {
  name: string;
  kind: ProjectKind;
  files: string[];
  embedder?: string;
  /** Work whose results are kept with the import. */
  prepare?: (workspace: Workspace) => Promise<unknown>;
}

/** Runs the work on a fresh copy of a project that holds these files, unlabelled. They are imported only once. */
export async function withImported<Result>(
  { name, kind, files, embedder, prepare }: Import,
  work: (workspace: Workspace) => Promise<Result>,
): Promise<Result> {
  const chosen = kind === 'anime' ? animeModels : undefined;
  const models = {
    detector: chosen?.detector ?? defaultModels(kind).detector,
    embedder: embedder ?? chosen?.embedder ?? defaultModels(kind).embedder,
  };
  const original = keptPath([name, files.length, models.detector, models.embedder].join('-'));
  if (!existsSync(original)) {
    // A run that is stopped goes on from here.
    const unfinished = `${original}.part`;
    if (!isProject(unfinished)) createProject(unfinished, kind, models);
    await inWorkspace(unfinished, async (workspace) => {
      await addPaths(workspace, files, { labels: false }, unwatched);
      await prepare?.(workspace);
    });
    renameSync(unfinished, original);
  }
  const copy = mkdtempSync(join(scratch, 'copy-'));
  cpSync(join(original, 'project.db'), join(copy, 'project.db'));
  symlinkSync(join(original, 'pictures'), join(copy, 'pictures'), 'junction');
  return inWorkspace(copy, work);
}

export const share = (part: number, whole: number): string =>
  `${whole === 0 ? '-' : (part / whole).toFixed(3)} (${part} of ${whole})`;
