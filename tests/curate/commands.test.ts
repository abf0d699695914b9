import { join } from 'node:path';
import { expect, it } from 'vitest';
import { createProject, openProject } from '../../src/main/project/open.ts';
import type { Project } from '../../src/main/project/project.ts';
import { faceset, facesetJson } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';
import { addFace, addFaces } from './people.ts';

function projectWith(fill: (project: Project) => unknown) {
  const folder = join(temporaryFolder(), 'project');
  createProject(folder, 'human');
  const project = openProject(folder);
  fill(project);
  project.close();
  return folder;
}

it('labels a project through groups and suggestions', async () => {
  const folder = projectWith((project) => [
    addFaces(project, 4, 1),
    addFaces(project, 2, 2),
    addFace(project, 3),
  ]);
  expect(await facesetJson('group', folder)).toEqual([{ groups: 2, grouped: 6, ungrouped: 1 }]);
  expect((await facesetJson('faces', folder)).map(({ group }) => group)).toEqual([1, 1, 1, 1, 5, 5, null]);

  await facesetJson('groups', 'split', folder, '1', '--faces', '4');
  expect(await facesetJson('groups', 'name', folder, 'Ada', '1')).toEqual([{ changed: 3 }]);
  const suggestions = await facesetJson('suggest', folder, '--accept', '0.9');
  expect(suggestions.map(({ label }) => label)).toEqual(['Ada', null, null, null]);
  expect((await facesetJson('status', folder))[0].labels).toEqual({ Ada: 4 });

  expect(await faceset('groups', 'merge', folder, '5', '99')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('no group 99'),
  });
  expect((await faceset('group', folder, '--strictness', '2')).code).toBe(2);
});

it('lists and mends wrong labels, with undo', async () => {
  const folder = projectWith((project) => [
    addFaces(project, 4, 1, 'Ada'),
    addFaces(project, 4, 2, 'Bo'),
    addFace(project, 2, 'Ada'),
  ]);
  expect(await facesetJson('clean-up', 'mislabelled', folder, '--relabel')).toMatchObject([
    { id: 9, label: 'Ada', looksLike: 'Bo', source: '/seed/9.png' },
  ]);
  expect(await facesetJson('undo', folder)).toEqual([{ undo: 'Relabel 1 face' }]);
});

it('tidies, lists its reasons and takes answers', async () => {
  const folder = projectWith((project) => [
    addFaces(project, 6, 1, 'Ada'),
    addFaces(project, 6, 2, 'Bo'),
    addFace(project, 2, 'Ada'),
    [4, 5].map((person) => addFace(project, person, 'Di')),
  ]);
  const report = { rejected: {}, relabelled: 1, labelled: 0, unsure: 2 };
  expect(await facesetJson('tidy', folder)).toEqual([report]);
  expect(await facesetJson('tidy', folder, '--list')).toMatchObject([
    { id: 13, reason: 'relabelled', was: 'Ada', label: 'Bo' },
  ]);
  expect(await faceset('unsure', folder, '--yes', '14', '1')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('no question about face 1.'),
  });
  expect((await facesetJson('unsure', folder)).map(({ label }) => label)).toEqual(['Di', 'Di']);
  expect(await facesetJson('unsure', folder, '--yes', '14', '--no', '15')).toEqual([]);
  expect((await facesetJson('status', folder))[0].labels).toEqual({ Ada: 6, Bo: 7, Di: 1 });
});
