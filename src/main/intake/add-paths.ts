import { basename, dirname, resolve } from 'node:path';
import type { Failure } from '../../shared/project.ts';
import { afterImport } from '../curate/after-import.ts';
import type { Workspace } from '../engine/workspace.ts';
import { Cancelled, type JobControl } from '../jobs/control.ts';
import { recordFailure } from '../project/failures.ts';
import { normaliseLabel } from '../project/labels.ts';
import type { Project } from '../project/project.ts';
import { importQueued, type ImportResult } from './import-queued.ts';
import { sourceOf } from './incoming.ts';
import type { ImportItem } from './item.ts';
import { clearQueue, enqueue } from './queue.ts';
import { walk } from './walk.ts';

export interface AddOptions {
  /** One label for everything, in place of folder names. */
  label?: string;
  /** False brings everything in unlabelled. */
  labels?: boolean;
}

function labelFor(file: string, root: string, { label, labels = true }: AddOptions): string | null {
  if (label !== undefined) return normaliseLabel(label);
  return labels && file !== root ? basename(dirname(file)).trim() || null : null;
}

async function enqueuePaths(
  project: Project,
  paths: string[],
  options: AddOptions,
  control: JobControl,
): Promise<Failure[]> {
  const failures: Failure[] = [];
  // A project inside the folder being added must not import itself.
  const entered = new Set([project.folder]);
  const items: ImportItem[] = [];
  let done = 0;
  for (const root of paths.map((path) => resolve(path))) {
    for await (const found of walk(root, entered)) {
      control.signal.throwIfAborted();
      const source = sourceOf(project, found.file);
      if ('reason' in found) failures.push({ source, reason: found.reason });
      else items.push({ source, file: found.file, label: labelFor(found.file, root, options) });
      if (items.length === 1000) enqueue(project, items.splice(0));
      control.report({ done: ++done, total: 0, detail: 'Listing files' });
    }
  }
  enqueue(project, items);
  project.store(() => failures.forEach((failure) => recordFailure(project, failure)));
  return failures;
}

/** Imports files and folders, together with whatever an interrupted import left in the queue. */
export async function addPaths(
  workspace: Workspace,
  paths: string[],
  options: AddOptions,
  control: JobControl,
): Promise<ImportResult> {
  const unlisted = await enqueuePaths(workspace.project, paths, options, control).catch((error: unknown) => {
    if (error instanceof Cancelled) clearQueue(workspace.project);
    throw error;
  });
  const result = await importQueued(workspace, control);
  await afterImport(workspace, control);
  return { ...result, failed: [...unlisted, ...result.failed] };
}
