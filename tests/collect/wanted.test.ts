// The project holds the wanted names and the target, and a search works on whatever is still short.
import Sqlite from 'better-sqlite3';
import { cpSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { collect } from '../../src/main/collect/collect.ts';
import { planSearches, planUrls, type CollectRequest } from '../../src/main/collect/plan.ts';
import { labelOf, pausedSearches, type Search } from '../../src/main/collect/searches.ts';
import { tidy } from '../../src/main/curate/tidy/tidy.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { deleteLabel, renameLabel } from '../../src/main/project/label-edits.ts';
import { dropLabelIfUnused, labelNamed, listLabels } from '../../src/main/project/labels.ts';
import { openProject } from '../../src/main/project/open.ts';
import { tagsOf } from '../../src/main/project/tags.ts';
import { temporaryFolder } from '../support/folders.ts';
import { newWorkspace } from '../support/workspace.ts';
import { standInWeb } from './support.ts';

async function setUp(target: number) {
  const { server, web } = await standInWeb();
  const workspace = newWorkspace('whole');
  const { project } = workspace;
  project.configure({ target });
  const run = (searches: Search[]) => collect(workspace, web, searches, unwatched);
  const plan = (labels: string[], request: Partial<CollectRequest> = {}) =>
    planSearches(project, { names: labels.map((label) => ({ label })), sources: ['bing'], ...request });
  return { server, web, workspace, project, run, plan };
}

test('near-copies do not count towards the target, and a name that has it is not searched for', async () => {
  const { server, workspace, project, run, plan } = await setUp(2);
  const urls = ['1', '1?size=300'].map((path) => ({ url: `${server.origin}/pictures/${path}` }));
  await run(planUrls(project, urls, 'Ada'));
  server.onBing({ Ada: [server.pictures(2, 3)] });
  expect((await run(plan(['Ada'], { topUp: true }))).names).toMatchObject([
    { had: 1, wanted: 1, usable: 1, ending: 'reached' },
  ]);
  expect((await run(plan(['Ada']))).names).toEqual([]);
  expect(server.askedFor('/bing')).toHaveLength(1);
  await tidy(workspace, {}, unwatched);
  expect(listLabels(project)).toMatchObject([{ suggested: 2 }]);
});

test('a search or a list that is repeated takes the place of the failed one', async () => {
  const { server, project, run, plan } = await setUp(1);
  const urls = server.pictures(8, 9).map((url) => ({ url }));
  server.on('/bing/images/async', { status: 503 });
  await run(plan(['Ada']));
  planUrls(project, urls);
  expect(pausedSearches(project)).toHaveLength(2);
  server.onBing({ Ada: [server.pictures(1, 2)] });
  await run([...plan(['Ada']), ...planUrls(project, urls)]);
  expect(pausedSearches(project)).toEqual([]);
});

test('a wanted name keeps its words through a rename, and takes its search with it when deleted', async () => {
  const { server, project, run, plan } = await setUp(1);
  plan([], { names: [{ label: 'Ada', query: 'ada_king' }, { label: 'Bo' }], extraWords: 'Tales' });
  const [ada, bo] = ['Ada', 'Bo'].map((name) => labelNamed(project, name).id);
  dropLabelIfUnused(project, ada);
  renameLabel(project, ada, 'Countess');
  deleteLabel(project, bo);
  expect(pausedSearches(project).map((search) => labelOf(project, search))).toEqual(['Countess']);
  server.onBing({ 'ada king Tales': [server.pictures(1)] });
  await run(plan(['Countess'], { topUp: true }));
  expect(listLabels(project)).toMatchObject([{ name: 'Countess', clean: 1 }]);
});

test('a running search is not on offer, and ends when its name is deleted', async () => {
  const { server, project, run, plan } = await setUp(5);
  const searches = plan(['Ada']);
  server.onBing({ Ada: [server.pictures(1)] });
  const running = run(searches);
  expect(pausedSearches(project)).toEqual([]);
  deleteLabel(project, searches[0].labelId);
  expect((await running).added).toBe(0);
  expect(listLabels(project)).toEqual([]);
});

test("a post's tags are kept, and one failing source does not end the search", async () => {
  const { server, project, run, plan } = await setUp(1);
  const post = { id: 1, rating: 'g', file_url: server.pictures(1)[0], tag_string_general: 'blue_hair smile' };
  server.on('/danbooru/posts.json', JSON.stringify([post]));
  server.on('/bing/images/async', { status: 403 });
  expect((await run(plan(['Ada'], { sources: ['danbooru', 'bing'] }))).names[0].ending).toBe('reached');
  expect(
    tagsOf(project, [1])
      .get(1)
      .map(({ tag }) => tag),
  ).toEqual(['blue hair', 'smile']);
});

test('portraits become references that count for nothing, once, and each miss is named', async () => {
  const { server, project, run, plan } = await setUp(1);
  const [portrait] = server.pictures(1);
  server.on('/down', { status: 503 });
  const portraits = { Ada: portrait, Twin: portrait, Cy: `${server.origin}/down` };
  const cast = {
    titles: ['Tales'],
    characters: Object.entries(portraits).map(([label, portrait]) => ({ label, portrait })),
  };
  await run(plan([], { cast }));
  const { added, references } = await run(plan([], { cast }));
  expect([added, ...references.map(({ problem }) => problem)]).toEqual([
    0,
    null,
    expect.stringContaining('no face of theirs'),
    expect.stringContaining('HTTP 503'),
  ]);
  expect(listLabels(project).map(({ references, clean }) => [references, clean])).toEqual([
    [1, 0],
    [0, 0],
    [0, 0],
  ]);
  expect(server.askedFor('/pictures')).toHaveLength(1);
  expect(pausedSearches(project).map((search) => labelOf(project, search))).toEqual(['Cy']);
});

test('the searches that a project of format 2 left unfinished are resumed for what they lacked', async () => {
  const { server, web, workspace } = await setUp(1);
  const [fixtures, folder] = [
    resolve(import.meta.dirname, '../fixtures'),
    join(temporaryFolder(), 'project'),
  ];
  cpSync(join(fixtures, 'format-1'), folder, { recursive: true });
  cpSync(join(fixtures, 'format-2.db'), join(folder, 'project.db'));
  const former = new Sqlite(join(folder, 'project.db'));
  const feeds = [{ source: 'bing', cursor: { first: 36 }, hits: 2, ended: false, problem: null }];
  const query = { name: 'zed king', words: 'zed king Tales', series: 'Tales' };
  const searches = [
    { label: 'Zed', query, goal: 'pictures', wanted: 3, maxTries: 20, feeds },
    { label: null, query: { name: '', words: '' }, goal: 'pictures', wanted: 2, maxTries: 2, feeds: [] },
  ];
  for (const [id, search] of searches.entries())
    former.prepare('INSERT INTO searches VALUES (?, ?, 0)').run(id, JSON.stringify(search));
  const hit = former.prepare('INSERT INTO search_hits (search_id, rank, url, state) VALUES (?, 0, ?, ?)');
  for (const [id, seed, state] of [
    [0, 1, 'usable'],
    [0, 2, 'waiting'],
    [1, 5, 'failed'],
    [1, 6, 'unreachable'],
  ] as const)
    hit.run(id, server.pictures(seed)[0], state);
  former.close();

  const project = openProject(folder);
  onTestFinished(() => project.close());
  server.onBing({ 'zed king Tales': [server.pictures(3, 4)] });
  const { names } = await collect({ ...workspace, project }, web, pausedSearches(project), unwatched);
  expect(names).toMatchObject([
    { label: 'Zed', added: 2, ending: 'reached' },
    { label: null, added: 1, ending: 'reached' },
  ]);
  expect(
    server
      .askedFor('/pictures')
      .map(({ url }) => url.href)
      .sort(),
  ).toEqual(server.pictures(2, 3, 6));
});
