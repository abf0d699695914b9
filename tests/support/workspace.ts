import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { Jobs } from '../../src/main/jobs/jobs.ts';
import { Pool } from '../../src/main/jobs/pool.ts';
import { insertFace, type NewFace } from '../../src/main/project/faces/boxes.ts';
import { ensureLabel } from '../../src/main/project/labels.ts';
import { createProject, openProject } from '../../src/main/project/open.ts';
import { insertPicture } from '../../src/main/project/pictures.ts';
import type { Project } from '../../src/main/project/project.ts';
import type { Workspace } from '../../src/main/project/workspace.ts';
import type { ProjectKind } from '../../src/shared/project.ts';
import { temporaryFolder } from './folders.ts';

/** A new project with a real database and pool, closed when the running test ends. */
export function newWorkspace(kind: ProjectKind = 'whole'): Workspace {
  const folder = join(temporaryFolder(), 'project');
  createProject(folder, kind);
  const workspace = { project: openProject(folder), pool: new Pool(2), jobs: new Jobs() };
  onTestFinished(async () => {
    await workspace.jobs.interruptAll();
    await workspace.pool.close();
    workspace.project.close();
  });
  return workspace;
}

/** Rows for a 100 x 100 picture with one face and no file, for tests that need no pixels. */
export function seedFace(project: Project, label: string | null = null, face: Partial<NewFace> = {}) {
  const number = project.db.count('SELECT count(*) FROM pictures') + 1;
  const labelId = label === null ? null : ensureLabel(project, label);
  const pictureId =
    face.pictureId ??
    insertPicture(project, {
      hash: `hash-${number}`,
      file: `pictures/${number}.png`,
      source: `/seed/${number}.png`,
      format: 'png',
      width: 100,
      height: 100,
      truncated: false,
      labelId,
      detectedWith: null,
    });
  return insertFace(project, {
    pictureId,
    box: { x: 20, y: 20, width: 50, height: 50 },
    angle: 0,
    landmarks: null,
    origin: 'detector',
    score: 0.9,
    labelId,
    ...face,
  });
}
