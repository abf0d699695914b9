// Times exports against a Pillow loop that makes the same crops, and planning at two sizes of project.
// Usage: npm run bench -- export-speed [--quick]
import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { exportDataset } from '../src/main/export/export.ts';
import { planTask } from '../src/main/export/plan/tasks.ts';
import { unwatched } from '../src/main/jobs/control.ts';
import { Jobs } from '../src/main/jobs/jobs.ts';
import { Pool } from '../src/main/jobs/pool.ts';
import { insertFace } from '../src/main/project/faces/boxes.ts';
import { ensureLabel } from '../src/main/project/labels.ts';
import { createProject, openProject } from '../src/main/project/open.ts';
import { insertPicture } from '../src/main/project/pictures.ts';
import { sharp } from '../src/main/vision/sharp.ts';
import { cropRegion } from '../src/shared/crop.ts';
import { defaultExportSettings, type ExportSettings } from '../src/shared/export.ts';
import type { Box, Size } from '../src/shared/geometry.ts';
import { picturesIn, python, readBoxes, runPeer } from './detect/data.ts';
import { bestOfTurns, faceset, isQuick, scratchFolder, seconds } from './support/timing.ts';

interface Shot extends Size {
  file: string;
  hash: string;
  boxes: Box[];
}

const scratch = scratchFolder();
const pool = new Pool();
let folders = 0;
const newFolder = () => join(scratch, String(folders++));

/** A project of linked pictures with known boxes, so that no detector has to run. */
function projectOf(kind: 'anime' | 'human', shots: Shot[]): string {
  const folder = newFolder();
  createProject(folder, kind);
  const project = openProject(folder);
  project.store(() =>
    shots.forEach(({ file, hash, boxes, width, height }) => {
      const labelId = ensureLabel(project, basename(dirname(file)));
      const picture = {
        hash,
        file,
        source: file,
        format: 'jpeg',
        width,
        height,
        truncated: false,
      };
      const pictureId = insertPicture(project, { ...picture, labelId, detectedWith: null });
      const face = { pictureId, labelId, angle: 0, landmarks: null, score: null };
      for (const { x, y, width, height } of boxes)
        insertFace(project, { ...face, box: { x, y, width, height }, origin: 'dataset', isAnnotated: true });
    }),
  );
  project.close();
  return folder;
}

async function bestSeconds(work: () => unknown): Promise<number> {
  return (await bestOfTurns(() => seconds(work)))[0]!;
}

function pillowRequest(shots: Shot[], settings: ExportSettings): object {
  const out = newFolder();
  const pictures = shots.map(({ file, boxes }, at) => [
    file,
    boxes.map((box, number) => {
      const { centre, width: side } = cropRegion({ box, angle: 0, landmarks: null }, settings);
      const [left, top] = [centre.x - side / 2, centre.y - side / 2];
      const corners = [left, top, left + side, top + side].map(Math.round);
      return { file: join(out, basename(dirname(file)), `${at}_${number}.jpg`), corners };
    }),
  ]);
  return { pictures: Object.fromEntries(pictures), size: settings.size, quality: settings.quality };
}

async function compare(title: string, kind: 'anime' | 'human', boxes: [string, Box[]][]): Promise<void> {
  const shots: Shot[] = [];
  for (const [file, faces] of boxes.filter(([, faces]) => faces.length > 0)) {
    const bytes = readFileSync(file);
    const shot = { file, hash: hash('sha256', bytes), boxes: faces };
    if (shots.every((other) => other.hash !== shot.hash))
      shots.push({ ...shot, ...(await sharp(bytes).metadata()).autoOrient });
  }
  const folder = projectOf(kind, shots);
  const settings: ExportSettings = { ...defaultExportSettings(kind), padding: 'black' };

  const workspace = { project: openProject(folder, { readOnly: true }), pool, jobs: new Jobs() };
  // The app's workers are running by the time that anyone exports.
  await exportDataset(workspace, newFolder(), { ...settings, size: 16 }, unwatched);
  const [command = 0, app = 0, peer = 0] = await bestOfTurns(
    () => seconds(() => faceset(['export', folder, newFolder(), '--padding', 'black'])),
    () => seconds(() => exportDataset(workspace, newFolder(), settings, unwatched)),
    () => seconds(() => python && runPeer('pillow_export.py', pillowRequest(shots, settings))),
  );
  workspace.project.close();
  const pillow = python && peer;

  const versus = (time: number) =>
    `${time.toFixed(2)} s${pillow ? `, ${(pillow / time).toFixed(2)}x Pillow` : ''}`;
  console.log(
    `${title}: ${shots.flatMap((shot) => shot.boxes).length} crops of ${settings.size} px, ${pool.size} workers`,
  );
  console.log(`  command, start-up included: ${versus(command)}\n  in the running app: ${versus(app)}`);
  console.log(
    `  Pillow, start-up included: ${pillow ? `${pillow.toFixed(2)} s` : 'set FACESET_BENCH_PYTHON'}`,
  );
}

async function plan(faces: number): Promise<void> {
  const box = { x: 0, y: 0, width: 50, height: 50 };
  const shots = Array.from({ length: faces }, (_, at) => ({
    file: `/${at % (faces / 50)}/${at}.jpg`,
    hash: String(at),
    boxes: [box],
    ...box,
  }));
  const settings: ExportSettings = { ...defaultExportSettings('human'), split: [80, 10, 10], balance: 'max' };
  const findings = { flawed: new Set<number>(), intactAreas: new Map<number, Box>() };
  const input = {
    folder: projectOf('human', shots),
    purpose: 'preview' as const,
    input: { settings, ...findings },
  };
  console.log(
    `Histogram of ${faces} faces, split and balanced: ${(await bestSeconds(() => pool.run(planTask, input))).toFixed(2)} s`,
  );
}

try {
  const scraped = readBoxes<{ sure: boolean }>('anime').filter(([file]) => file.includes('scraped'));
  await compare(
    'anime/scraped',
    'anime',
    scraped.map(([file, boxes]) => [file, boxes.filter(({ sure }) => sure)]),
  );
  // LFW's pictures are centred on their face.
  const centre = { x: 75, y: 65, width: 100, height: 125 };
  await compare(
    'lfw-people',
    'human',
    picturesIn('lfw-people').map((file) => [file, [centre]]),
  );
  for (const faces of isQuick ? [20_000] : [20_000, 200_000]) await plan(faces);
} finally {
  await pool.close();
}
