import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { addPaths } from '../../src/main/intake/add-paths.ts';
import { queueLength } from '../../src/main/intake/queue.ts';
import { Cancelled, Interrupted } from '../../src/main/jobs/control.ts';
import { Database } from '../../src/main/project/database.ts';
import { createProject, openProject } from '../../src/main/project/open.ts';
import { facesetBin, facesetJson } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';
import { writeShots, zipOf } from './make-files.ts';
import { contentsOf, folderWith, newImport } from './support.ts';

async function archiveAndVideo(): Promise<string> {
  const files = Object.fromEntries(Array.from({ length: 40 }, (_, at) => [`label ${at % 3}/${at}.png`, at]));
  const folder = await folderWith({ 'set/a.zip': zipOf(await contentsOf({ ...files, 'bad.png': 'x' })) });
  writeShots(join(folder, 'set/b.mp4'), ['navy', 'yellow', 'maroon', 'aqua', 'black', 'silver']);
  return folder;
}

function stateOf(db: Database) {
  const faces = db.rows(`
    SELECT faces.id, hash, source, sequence, time, x, y, state, name, (SELECT count(*) FROM embeddings WHERE face_id = faces.id) AS vectors
    FROM faces JOIN pictures ON pictures.id = picture_id LEFT JOIN labels ON labels.id = pictures.label_id ORDER BY faces.id`);
  return { faces, failures: db.rows('SELECT source, reason FROM failures') };
}

function stoppingAt(detail: RegExp, reason: Error) {
  const stopper = new AbortController();
  return {
    signal: stopper.signal,
    report: (progress: { detail?: string }) => detail.test(progress.detail ?? '') && stopper.abort(reason),
  };
}

test('an import that is killed in the archive, then in the video, ends like an undisturbed one', async () => {
  const folder = await archiveAndVideo();
  const undisturbed = newImport();
  await undisturbed.add(folder);

  const path = join(temporaryFolder(), 'project');
  createProject(path, 'whole');
  const db = new Database(join(path, 'project.db'));
  for (const moment of ['SELECT count(*) FROM pictures', 'SELECT count(video) FROM pictures']) {
    const child = spawn(process.execPath, [facesetBin, 'add', path, folder], { stdio: 'ignore' });
    while (db.count(moment) === 0 && child.exitCode === null) await setTimeout(2);
    child.kill('SIGKILL');
    await once(child, 'exit');
    expect(db.count('SELECT count(*) FROM import_steps')).toBeGreaterThan(0);
  }
  await facesetJson('add', path, folder);
  expect(stateOf(db)).toEqual(stateOf(undisturbed.project.db));
  db.close();
  const project = openProject(path);
  expect([queueLength(project), existsSync(project.path('incoming/work'))]).toEqual([0, false]);
  project.close();
});

test('an interrupted import goes on without being asked again; a cancelled one does not', async () => {
  const folder = await archiveAndVideo();
  const [undisturbed, interrupted, cancelled] = [newImport(), newImport(), newImport()];
  await undisturbed.add(folder);

  await expect(
    addPaths(interrupted.workspace, [folder], {}, stoppingAt(/Listing/, new Interrupted())),
  ).rejects.toThrow(Interrupted);
  for (const stage of [/Finding/, /Following/])
    await expect(
      addPaths(interrupted.workspace, [], {}, stoppingAt(stage, new Interrupted())),
    ).rejects.toThrow(Interrupted);
  await interrupted.add([]);
  expect(stateOf(interrupted.project.db)).toEqual(stateOf(undisturbed.project.db));

  await expect(
    addPaths(cancelled.workspace, [folder], {}, stoppingAt(/Finding/, new Cancelled())),
  ).rejects.toThrow(Cancelled);
  expect(await cancelled.add([])).toMatchObject({ added: 0 });
  expect(existsSync(cancelled.project.path('incoming/work'))).toBe(false);
});
