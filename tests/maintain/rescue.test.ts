import {
  closeSync,
  globSync,
  openSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  writeSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Engine } from '../../src/main/api/engine.ts';
import { rescueProject } from '../../src/main/maintain/rescue/rescue.ts';
import { backUp } from '../../src/main/project/backups/back-up.ts';
import { listBackups, surplusBackups } from '../../src/main/project/backups/rotation.ts';
import { Database } from '../../src/main/project/database.ts';
import { storeEmbedding } from '../../src/main/project/embeddings.ts';
import { labelFaces } from '../../src/main/project/faces/decisions.ts';
import { listLabels } from '../../src/main/project/labels.ts';
import { createProject, openProject } from '../../src/main/project/open.ts';
import { faceset, facesetJson } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';
import { writeLabelFolders } from '../support/pictures.ts';
import { newWorkspace, seedFace } from '../support/workspace.ts';

const pageBytes = 4096;

function zeroPage(file: string, page: number) {
  const handle = openSync(file, 'r+');
  writeSync(handle, Buffer.alloc(pageBytes), 0, pageBytes, (page - 1) * pageBytes);
  closeSync(handle);
}

/** Zeroes a page of a table or index: its root, or a leaf from its middle. */
const zero = (name: string, which: 'root' | 'leaf') => (file: string) => {
  const db = new Database(file);
  const pages = db.values<number>(
    `SELECT pageno FROM dbstat WHERE name = ? AND ${which === 'root' ? "path = '/'" : "pagetype = 'leaf'"}`,
    name,
  );
  db.close();
  zeroPage(file, pages[pages.length >> 1]);
};

/** 600 faces: 300 named Ada before the backup, and 100 named Bo after it. */
function labelledProject({ backedUp = true } = {}) {
  const { project } = newWorkspace();
  const ids = project.store(() => Array.from({ length: 600 }, () => seedFace(project)));
  labelFaces(project, ids.slice(0, 300), 'Ada');
  if (backedUp) backUp(project.folder);
  labelFaces(project, ids.slice(300, 400), 'Bo');
  project.store(() => ids.forEach((id) => storeEmbedding(project, id, 'model', new Float32Array(256))));
  project.close();
  return { folder: project.folder, file: project.path('project.db') };
}

function confirmedIn(folder: string) {
  const project = openProject(folder);
  onTestFinished(() => project.close());
  expect(project.db.values('PRAGMA integrity_check')).toEqual(['ok']);
  return Object.fromEntries(listLabels(project).map(({ name, confirmed }) => [name, confirmed]));
}

describe('a damaged database', () => {
  const whole = { Ada: 300, Bo: 100 };
  test.each([
    [
      'its last page',
      (file) => truncateSync(file, statSync(file).size - pageBytes),
      whole,
      'No picture, face or label',
    ],
    ['an index', zero('faces_by_label', 'root'), whole, 'No picture, face or label'],
    ['all faces', zero('faces', 'root'), whole, 'Some of its faces'],
    ['some faces', zero('faces', 'leaf'), whole, 'Some of its faces'],
    ['its labels', zero('labels', 'root'), whole, 'Some of its labels'],
    ['its header', (file) => zeroPage(file, 1), { Ada: 300 }, 'since then are lost'],
    ['every byte', (file) => truncateSync(file, 0), { Ada: 300 }, 'since then are lost'],
  ])('that lost %s is restored and kept, and the loss is stated', (_, damage, labels, loss) => {
    const { folder, file } = labelledProject();
    damage(file);
    const damaged = readFileSync(file);

    expect(rescueProject(folder)).toContain(loss);
    expect(rescueProject(folder)).toBeNull();
    expect(confirmedIn(folder)).toEqual(labels);
    const [kept] = globSync(join(folder, 'backups/damaged-*.db'));
    expect(readFileSync(kept).equals(damaged)).toBe(true);
  });

  test('without a backup loses only the rows of the damaged page', () => {
    const { folder, file } = labelledProject({ backedUp: false });
    zero('faces', 'leaf')(file);
    expect(rescueProject(folder)).toContain('there is no backup');
    const { Ada, Bo } = confirmedIn(folder);
    expect(Ada + Bo).toBeGreaterThan(280);
  });

  test('never replaces a good backup', () => {
    const { folder, file } = labelledProject();
    const before = listBackups(folder);
    zero('faces', 'leaf')(file);
    expect(() => backUp(folder)).toThrow();
    expect(listBackups(folder)).toEqual(before);
  });

  test('names the way out, and the doctor takes it with the backup that the last command made', async () => {
    const folder = temporaryFolder();
    createProject(folder, 'whole');
    await facesetJson('add', folder, await writeLabelFolders(temporaryFolder(), { Bo: 3 }));
    await facesetJson('label', folder, 'Ada', '1', '2');
    rmSync(join(folder, 'project.db'));

    expect(await faceset('status', folder)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('faceset doctor'),
    });
    expect(await facesetJson('doctor', folder)).toMatchObject([{ healthy: true }]);
    expect(confirmedIn(folder)).toEqual({ Ada: 2, Bo: 0 });
  });
});

test('the app backs up what changed when it closes a project', async () => {
  const folder = temporaryFolder();
  createProject(folder, 'whole');
  const engine = new Engine('a test');
  const { project } = await engine.open(folder);
  labelFaces(project, [seedFace(project)], 'Ada');
  await engine.stop();

  rmSync(join(folder, 'project.db'));
  rescueProject(folder);
  expect(confirmedIn(folder)).toEqual({ Ada: 1 });
});

test('backups stay few, spread out and bounded in size', () => {
  const keptAfter = (minutes: number, megabytes: number) => {
    let backups = [];
    for (let minute = 0; minute <= minutes; minute++) {
      backups.unshift({ file: '', time: minute * 60_000, bytes: megabytes * 2 ** 20 });
      const surplus = surplusBackups(backups);
      backups = backups.filter((backup) => !surplus.includes(backup));
    }
    return backups.map(({ time }) => time / 60_000);
  };
  expect(keptAfter(200, 1)).toEqual([200, 180, 150, 120]);
  expect(keptAfter(200, 400)).toEqual([200, 180]);
  expect(keptAfter(200, 4000)).toEqual([200]);
});
