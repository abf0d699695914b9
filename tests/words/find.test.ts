import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test, vi } from 'vitest';
import { addPaths } from '../../src/main/intake/add-paths.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { reshapeFace } from '../../src/main/project/faces/box-edits.ts';
import { labelFaces } from '../../src/main/project/faces/decisions.ts';
import { getPicture } from '../../src/main/project/pictures.ts';
import { facesTagged } from '../../src/main/project/tags.ts';
import { describeIfBehind, keepDescribed, resumeDescribing } from '../../src/main/words/background.ts';
import { describeFaces, noteOnScreen, undescribed } from '../../src/main/words/describe.ts';
import { findFaces } from '../../src/main/words/find.ts';
import { addOwnTag } from '../../src/main/words/vocabulary.ts';
import { faceset, facesetJson } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';
import { newWorkspace } from '../support/workspace.ts';
import { addMadeWordsModel, writeColours } from './made-describers.ts';

beforeEach(() => void vi.stubEnv('FACESET_HOME', temporaryFolder()));

async function colourProject() {
  const workspace = newWorkspace();
  const folder = await writeColours(temporaryFolder(), { 1: 'blue', 2: 'orange', 3: 'red', 4: 'lime' });
  await addPaths(workspace, [folder], { labels: false }, unwatched);
  addMadeWordsModel();
  return workspace;
}

test('faces on screen are described first, then labelled ones, and are found best first', async () => {
  const workspace = await colourProject();
  const { project } = workspace;
  labelFaces(project, [3], 'Ada');
  expect(undescribed(project, 'siglip')).toEqual([3, 1, 2, 4]);
  noteOnScreen(project, [4]);
  await describeFaces(workspace, unwatched);
  expect(project.db.value('SELECT face_id FROM descriptions ORDER BY rowid')).toBe(4);
  expect((await findFaces(workspace, 'red', [1, 2, 3])).map(({ id }) => id)).toEqual([3, 2, 1]);
  await expect(findFaces(workspace, '?!', [1])).rejects.toThrow('in words');
});

test('the background keeps up with boxes and the vocabulary, and stays stopped until it is asked', async () => {
  const workspace = await colourProject();
  const { project, jobs } = workspace;
  const catchUp = () => (jobs.start({ kind: 'embed', title: '' }, async () => undefined), jobs.idle());
  rmSync(getPicture(project, 1).file);
  keepDescribed(workspace);
  describeIfBehind(workspace);
  jobs.cancel(jobs.list()[0]!.id);
  await jobs.idle();
  await catchUp();
  expect(undescribed(project, 'siglip')).toHaveLength(4);

  resumeDescribing(workspace);
  await jobs.idle();
  // The missing original is reported, and not tried without end.
  expect(undescribed(project, 'siglip', [1, 2, 3, 4])).toEqual([1]);
  expect(project.db.count('SELECT count(*) FROM failures')).toBe(1);

  addOwnTag(project, { tag: 'crimson', phrase: 'red', threshold: 0.8 });
  reshapeFace(project, 3, { x: 8, y: 8, width: 30, height: 30 });
  await catchUp();
  expect([...facesTagged(project, 'crimson')]).toEqual([3]);
  project.history.undo();
  project.history.undo();
  await catchUp();
  expect(facesTagged(project, 'crimson').size).toBe(0);
});

test('the commands find, tag and count, and say which model is missing', async () => {
  const folder = temporaryFolder();
  const project = join(folder, 'project');
  await faceset('init', project, '--kind', 'whole');
  await faceset(
    'add',
    project,
    await writeColours(folder, { 'Ada/1': 'blue', 'Ada/2': 'orange', 'Bo/3': 'red' }),
  );
  expect((await faceset('find', project, 'red')).stderr).toContain('faceset models add siglip');

  addMadeWordsModel();
  expect(await facesetJson('find', project, 'red', '--label', 'Ada', '--limit', '1')).toMatchObject([
    { id: 2, score: expect.any(Number) },
  ]);
  await facesetJson('vocabulary', project, '--add', 'red');
  await facesetJson('tag', project, 'red', '2', '--remove');
  expect(await facesetJson('tags', project, '--label', 'Bo')).toMatchObject([
    { label: 'Bo', tags: [{ tag: 'red', faces: 1 }], gaps: [] },
  ]);
  expect(await facesetJson('find', project, '--tag', 'red')).toMatchObject([{ id: 3 }]);
});
