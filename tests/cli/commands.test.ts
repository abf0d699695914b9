import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { createProject, openProject } from '../../src/main/project/open.ts';
import { faceset, facesetJson } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';
import { writeInto, writeLabelFolders } from '../support/pictures.ts';
import { seedFace } from '../support/workspace.ts';

test('imports, edits and reports in the documented shapes', async () => {
  const input = await writeLabelFolders(temporaryFolder(), { Ada: 2, ['__proto__']: 1 });
  const page = writeInto(input, 'Ada/page.jpg', '<!doctype html><html></html>');
  const project = join(temporaryFolder(), 'my project');
  await facesetJson('init', project, '--kind', 'whole');
  const added = await faceset('add', project, input);
  expect(added).toMatchObject({ code: 0, stderr: expect.stringContaining(page) });

  const [status] = await facesetJson('status', project);
  expect(status).toMatchObject({
    pictures: 3,
    faces: 3,
    failed: [{ source: page, reason: expect.stringContaining('web page') }],
  });
  expect(Object.entries(status.labels).sort()).toEqual([
    ['Ada', 2],
    ['__proto__', 1],
  ]);

  await facesetJson('label', project, 'Bo', '1');
  await facesetJson('box', 'set', project, '1', '--box', '10,20,30,40');
  await facesetJson('labels', 'merge', project, 'Ada', 'Bo');
  expect(await facesetJson('undo', project)).toEqual([{ undo: 'Merge Ada into Bo' }]);
  const faces = await facesetJson('faces', project, '--embeddings');
  expect(faces.map(({ label }) => label)).toEqual(['Bo', 'Ada', '__proto__']);
  expect(faces[0]).toMatchObject({
    id: 1,
    source: join(input, 'Ada/1.png'),
    state: 'confirmed',
    group: null,
    box: { x: 10, y: 20, width: 30, height: 40 },
  });
  expect(Math.hypot(...faces[0].embedding)).toBeCloseTo(1, 3);
});

test('exits with 2 on wrong usage and 1 on failure, printing no result', async () => {
  const folder = temporaryFolder();
  for (const usage of [
    ['init', folder],
    ['init', folder, '--kind', 'cats'],
    ['status'],
    ['status', folder, '--loud'],
  ]) {
    expect(await faceset(...usage)).toMatchObject({ code: 2, stdout: '' });
  }
  expect(await faceset('status', folder)).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining(`${folder} is not a Faceset project`),
  });
});

test('beside the app, a reader sees the truth and a writer is told who holds the project', async () => {
  const folder = temporaryFolder();
  createProject(folder, 'whole');
  const project = openProject(folder, { holder: 'the Faceset app' });
  onTestFinished(() => project.close());
  seedFace(project, 'Ada');

  expect(await facesetJson('status', folder)).toMatchObject([{ labels: { Ada: 1 } }]);
  expect(await faceset('reject', folder, '1')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`in use by the Faceset app (process ${process.pid})`),
  });
});
