import { afterAll } from 'vitest';
import { addPaths, type AddOptions } from '../../src/main/intake/add-paths.ts';
import { PathIndex } from '../../src/main/intake/readers/path-index.ts';
import { readSideFile, SideFiles } from '../../src/main/intake/readers/side-files.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { Pool } from '../../src/main/jobs/pool.ts';
import { allFaces } from '../../src/main/project/faces/read.ts';
import { labelNames, listLabels } from '../../src/main/project/labels.ts';
import type { Project } from '../../src/main/project/project.ts';
import type { Workspace } from '../../src/main/project/workspace.ts';
import type { ProjectKind } from '../../src/shared/project.ts';
import { fileNameOf } from '../../src/shared/text.ts';
import { temporaryFolder } from '../support/folders.ts';
import { quartersPicture, writeInto } from '../support/pictures.ts';
import { newWorkspace } from '../support/workspace.ts';

// Starting workers takes longer than most of these imports, so a file's tests share them.
export const pool = new Pool(2);
afterAll(() => pool.close());

export function newImport(kind: ProjectKind = 'whole') {
  const workspace: Workspace = { ...newWorkspace(kind), pool };
  const add = (paths: string | string[], options: AddOptions = {}) =>
    addPaths(workspace, [paths].flat(), options, unwatched);
  return { workspace, project: workspace.project, add };
}

/** A number stands for the generated picture with that seed. */
export type Files = Record<string, number | string | Uint8Array>;

export function contentsOf(files: Files): Promise<[string, Buffer][]> {
  return Promise.all(
    Object.entries(files).map(async ([path, content]): Promise<[string, Buffer]> => [
      path,
      typeof content === 'number' ? await quartersPicture(content) : Buffer.from(content as string),
    ]),
  );
}

export async function folderWith(files: Files): Promise<string> {
  const folder = temporaryFolder();
  for (const [path, bytes] of await contentsOf(files)) writeInto(folder, path, bytes);
  return folder;
}

export function facesOf(project: Project) {
  const names = labelNames(project);
  return [...allFaces(project)].map((face) => ({
    ...face,
    name: fileNameOf(face.source),
    label: names.get(face.labelId ?? 0) ?? null,
  }));
}

export function labelsByFile(project: Project) {
  return Object.fromEntries(facesOf(project).map(({ name, label }) => [name, label]));
}

export function labelCounts(project: Project) {
  return Object.fromEntries(
    listLabels(project).map(({ name, suggested, confirmed }) => [name, suggested + confirmed]),
  );
}

export function reasonsByFile({ failed }: { failed: { source: string; reason: string }[] }) {
  return Object.fromEntries(failed.map(({ source, reason }) => [fileNameOf(source), reason]));
}

const twoPictures = new PathIndex([
  { id: 1, source: 'set/a.png' },
  { id: 2, source: 'set/b.png' },
]);

/** What a file of this name says when it lies beside `a.png` and `b.png`, or null if no format knows it. */
export function readAs(name: string, content: string | Uint8Array, options: AddOptions = {}) {
  const file = { source: `set/${name}`, file: Buffer.from(content as string) };
  const reading = readSideFile(new SideFiles(twoPictures, options).open(file));
  return reading && [...reading.annotations];
}
