import { expect, test } from 'vitest';
import { addPaths } from '../../src/main/intake/add-paths.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { tagsOf } from '../../src/main/project/tags.ts';
import { temporaryFolder } from '../support/folders.ts';
import { writeInto } from '../support/pictures.ts';
import { newWorkspace } from '../support/workspace.ts';
import { writeColours } from './made-describers.ts';

test('captions come in with their pictures, follow an edit, and are never made of numbers', async () => {
  const workspace = newWorkspace();
  const colours = { 'Ada/1': 'red', 'Ada/2': 'blue', 'Ada/3': 'lime', 'Ada/4': 'pink', 'Ada/5': 'grey' };
  const folder = await writeColours(temporaryFolder(), colours);
  writeInto(folder, 'Ada/1.txt', 'Ada, blue jacket, looking to the side\n');
  writeInto(folder, 'Ada/2.caption', '\uFEFFAda, smiling, café terrace\r\n');
  writeInto(folder, 'Ada/3.png.txt', '1girl\nhat\n');
  writeInto(folder, 'Ada/4.txt', 'face 0.0 0 0.0 10 10 40 40\n');
  async function captions() {
    await addPaths(workspace, [folder], {}, unwatched);
    return [...tagsOf(workspace.project, [1, 2, 3, 4, 5]).values()].map((tags) =>
      tags.map(({ tag }) => tag).join('|'),
    );
  }
  expect(await captions()).toEqual([
    'Ada|blue jacket|looking to the side',
    'Ada|smiling|café terrace',
    '1girl|hat',
    '',
    '',
  ]);
  writeInto(folder, 'Ada/1.txt', 'Ada, red jacket');
  expect((await captions())[0]).toBe('Ada|red jacket');
});
