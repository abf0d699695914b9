import { rmSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { relative, sep } from 'node:path';
import { isInside } from '../base/files.ts';
import type { Project } from '../project/project.ts';
import { queueLength } from './queue.ts';

/** Uploads, downloads and unpacked files wait here until they are imported. */
export function incomingPath(project: Project, ...parts: string[]): string {
  return project.path('incoming', ...parts);
}

export function uploadsPath(project: Project, ...parts: string[]): string {
  return incomingPath(project, 'uploads', ...parts);
}

/** Unpacked archives, frames and plans: what only the running import needs. */
export function workPath(project: Project, ...parts: string[]): string {
  return incomingPath(project, 'work', ...parts);
}

/** An upload is known by the name that it had in the browser, below its batch's folder. */
export function sourceOf(project: Project, file: string): string {
  const uploads = uploadsPath(project);
  return isInside(uploads, file) ? relative(uploads, file).split(sep).slice(1).join('/') : file;
}

export function discardIfIncoming(project: Project, file: string): void {
  if (isInside(incomingPath(project), file)) rmSync(file, { force: true });
}

/** Once an import is over, its uploaded archives, videos and side files are of no more use. */
export async function discardUploads(project: Project, paths: string[]): Promise<void> {
  for (const path of paths.filter((path) => isInside(uploadsPath(project), path)))
    await rm(path, { recursive: true, force: true });
}

/** Clears what a crash or a cancel left behind. Only safe while nothing is arriving. */
export function sweepIncoming(project: Project): void {
  if (queueLength(project) === 0) rmSync(incomingPath(project), { recursive: true, force: true });
}
