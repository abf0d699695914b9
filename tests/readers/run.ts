// Exports a set with awkward labels in every format, and has the real readers load each one.
// They are installed from PyPI into a cached environment, unless FACESET_READERS_PYTHON names an interpreter that has them.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pythonEnvironment } from '../../scripts/python-environment.ts';
import { exportDataset } from '../../src/main/export/export.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { Jobs } from '../../src/main/jobs/jobs.ts';
import { Pool } from '../../src/main/jobs/pool.ts';
import { readEmbeddings } from '../../src/main/project/embeddings.ts';
import { allFaces } from '../../src/main/project/faces/read.ts';
import { labelNames } from '../../src/main/project/labels.ts';
import { createProject, openProject } from '../../src/main/project/open.ts';
import type { Project } from '../../src/main/project/project.ts';
import { formatIds } from '../../src/shared/export-formats.ts';
import { defaultExportSettings, type ExportSettings } from '../../src/shared/export.ts';
import { addAwkwardSet } from '../export/drawn-project.ts';
import { writeInto } from '../support/pictures.ts';

const variants: Record<string, Partial<ExportSettings>> = {
  plain: {},
  split: { split: [34, 33, 33], balance: 3, augment: true, encoding: 'png' },
  identities: { split: [60, 20, 20], splitBy: 'identity' },
};

/** What the readers should find, taken from the project rather than from any export. */
function truthOf(project: Project) {
  const names = labelNames(project);
  return [...allFaces(project)].map(({ id, labelId, box }) => ({
    id,
    label: names.get(labelId!),
    box,
    vector: [...readEmbeddings(project, project.settings.embedder, [id]).data],
  }));
}

async function exportEverything(folder: string): Promise<void> {
  createProject(join(folder, 'project'), 'whole');
  const workspace = { project: openProject(join(folder, 'project')), pool: new Pool(), jobs: new Jobs() };
  try {
    await addAwkwardSet(workspace.project);
    for (const format of formatIds) {
      for (const [variant, choices] of Object.entries(variants)) {
        const settings = { ...defaultExportSettings('human'), format, size: 32, triplets: 1000, ...choices };
        await exportDataset(workspace, join(folder, 'exports', `${format}-${variant}`), settings, unwatched);
      }
    }
    writeFileSync(join(folder, 'truth.json'), JSON.stringify(truthOf(workspace.project)));
  } finally {
    await workspace.pool.close();
    workspace.project.close();
  }
}

/** Keeps the readers off the network, and their own files in the folder. */
function offlineSettings(folder: string): Record<string, string> {
  // Ultralytics fetches these for its plots unless they are there.
  for (const font of ['Arial.ttf', 'Arial.Unicode.ttf']) writeInto(folder, `Ultralytics/${font}`, '');
  return {
    ...{ HF_HOME: join(folder, 'hf'), HF_HUB_OFFLINE: '1' },
    ...{ KERAS_HOME: join(folder, 'keras'), KERAS_BACKEND: 'torch' },
    ...{ YOLO_CONFIG_DIR: folder, YOLO_OFFLINE: 'true', YOLO_AUTOINSTALL: 'false', YOLO_VERBOSE: 'false' },
    MPLCONFIGDIR: join(folder, 'matplotlib'),
  };
}

const python =
  process.env.FACESET_READERS_PYTHON ??
  pythonEnvironment('readers', join(import.meta.dirname, 'requirements.txt'));
const folder = mkdtempSync(join(tmpdir(), 'faceset-readers-'));
try {
  await exportEverything(folder);
  const env = { ...process.env, ...offlineSettings(folder), PYTHONUTF8: '1' };
  const { status, error } = spawnSync(python, ['-B', join(import.meta.dirname, 'check.py'), folder], {
    stdio: 'inherit',
    env,
  });
  if (error) throw error;
  process.exitCode = status ?? 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
