import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { createProject, openProject } from '../../src/main/project/open.ts';
import { faceset, facesetJson } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';
import { castPage, startStandIn, type StandIn } from './stand-in.ts';

let server: StandIn;

beforeEach(async () => {
  server = await startStandIn();
  for (const [name, value] of Object.entries(server.environment)) vi.stubEnv(name, value);
});

afterEach(async () => {
  vi.unstubAllEnvs();
  await server.close();
});

function newProject(): string {
  const folder = join(temporaryFolder(), 'project');
  createProject(folder, 'whole');
  return folder;
}

test('collects a keyword, then tops its label up', async () => {
  const folder = newProject();
  server.onBing({ 'Ada King': [server.pictures(1, 2, 3, 4)] });
  const [first] = await facesetJson('collect', folder, 'Ada King', '--source', 'bing', '--limit', '2');
  expect(first).toMatchObject({ added: 2, failed: [], names: [{ label: 'Ada King', ending: 'reached' }] });

  const project = openProject(folder);
  project.configure({ target: 3 });
  project.close();
  const { stdout } = await faceset('collect', folder, '--top-up', '--source', 'bing');
  expect(stdout).toContain('Ada King  1 of 1  1 picture added, 2 already here');
});

test('a cast comes with references alone, and Top up then searches the usual sources for it', async () => {
  const folder = newProject();
  server.on('/anilist/', castPage('Tales', [['Ada', server.pictures(1)[0]], 'Bo']));
  const { stdout, code } = await faceset('collect', folder, '--cast', 'tales', '--references-only');
  expect([code, stdout.trim()]).toEqual([
    0,
    '1 name has a portrait as a reference.\nNo reference for Bo: the cast list has no portrait.',
  ]);
  expect(server.asked.map(({ url }) => url.pathname)).toEqual(['/anilist/', '/pictures/1.png']);

  const project = openProject(folder);
  project.configure({ target: 1 });
  project.close();
  server.onBing({ 'Ada Tales': [server.pictures(2, 3)] });
  const [result] = await facesetJson('collect', folder, '--top-up', 'Ada');
  expect(result.names).toMatchObject([{ label: 'Ada', had: 0, added: 1, ending: 'reached' }]);
});

test('takes URLs and labels from a UTF-16 table', async () => {
  const folder = newProject();
  const list = join(folder, '..', 'list.csv');
  const [first, second] = server.pictures(1, 2);
  writeFileSync(list, `\ufeffURL;Name\r\n${first};Zoë\r\n\r\n${second};Bo\r\n`, 'utf16le');
  const [result] = await facesetJson('collect', folder, list, '--source', 'urls');
  expect(result.names).toMatchObject([
    { label: 'Zoë', added: 1 },
    { label: 'Bo', added: 1 },
  ]);
});

test('says which line of a list it took for a heading, and sends the contact', async () => {
  const folder = newProject();
  const list = join(folder, '..', 'names.txt');
  writeFileSync(list, 'Tag\nJoey\n');
  server.onBing({ Joey: [server.pictures(1)] });
  const options = ['--source', 'bing', '--limit', '1', '--contact', 'me@mail.example'];
  const { stderr } = await faceset('collect', folder, '--names', list, ...options);
  expect(stderr).toContain('names.txt: "Tag" was read as a heading, and the list starts with "Joey".');
  expect(server.asked.map(({ headers }) => headers['user-agent'])).toEqual(
    Array(2).fill(expect.stringContaining('(me@mail.example)')),
  );
});

test('finding nothing fails, and says why for each source', async () => {
  server.onBing({});
  const { code, stderr } = await faceset('collect', newProject(), 'Ada', '--source', 'bing,google');
  expect(code).toBe(1);
  expect(stderr).toContain('Ada: Bing Images has no results');
  expect(stderr).toContain('only in the desktop app');
});

test.each([
  [['urls.csv']],
  [['--references-only']],
  [['Ada', '--source', 'nowhere']],
  [['--source', 'bing']],
])('%j is wrong usage', async (words) => {
  expect((await faceset('collect', newProject(), ...words)).code).toBe(2);
  expect(server.asked).toEqual([]);
});
