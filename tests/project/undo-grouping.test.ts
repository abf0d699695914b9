import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createProject } from '../../src/main/project/open.ts';
import { faceset, facesetJson } from '../support/cli.ts';
import { hasSharedData, sharedData, temporaryFolder } from '../support/folders.ts';

test.skipIf(!hasSharedData)('undoing a grouping brings back the earlier groups and settings', async () => {
  const [folder, project] = [temporaryFolder(), join(temporaryFolder(), 'project')];
  // What lies directly in a split has no label.
  for (const [place, person] of Object.entries({ Ann: 'Abdullah_Gul', test: 'Amelie_Mauresmo' })) {
    for (const name of readdirSync(sharedData('lfw-people', person)).sort().slice(0, 3))
      cpSync(sharedData('lfw-people', person, name), join(folder, place, name));
  }
  createProject(project, 'human');
  await facesetJson('add', project, folder);
  const groupsAfter = async (command: string, ...options: string[]) => {
    await facesetJson(command, project, ...options);
    return (await faceset('groups', 'list', project)).stdout.trim().split('\n');
  };
  const [first, second] = [await groupsAfter('group', '--include-suggested'), await groupsAfter('group')];
  expect([first.length, second.length]).toEqual([2, 1]);
  expect([await groupsAfter('undo'), await groupsAfter('redo')]).toEqual([first, second]);
});
