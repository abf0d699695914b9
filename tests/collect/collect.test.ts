import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { collect } from '../../src/main/collect/collect.ts';
import { planSearches, planUrls, type CollectRequest } from '../../src/main/collect/plan.ts';
import { labelOf, pausedSearches } from '../../src/main/collect/searches.ts';
import { tidy } from '../../src/main/curate/tidy/tidy.ts';
import { addPaths } from '../../src/main/intake/add-paths.ts';
import { incomingPath } from '../../src/main/intake/incoming.ts';
import { Cancelled, Interrupted, unwatched } from '../../src/main/jobs/control.ts';
import { listFailures } from '../../src/main/project/failures.ts';
import { listLabels } from '../../src/main/project/labels.ts';
import { notesOn } from '../../src/shared/collect.ts';
import type { ProjectKind } from '../../src/shared/project.ts';
import { hasSharedData, sharedData, temporaryFolder } from '../support/folders.ts';
import { writeLabelFolders } from '../support/pictures.ts';
import { newWorkspace } from '../support/workspace.ts';
import { blotchPicture } from './stand-in.ts';
import { standInWeb } from './support.ts';

async function setUp(kind: ProjectKind = 'whole') {
  const { server, web } = await standInWeb();
  const workspace = newWorkspace(kind);
  const { project } = workspace;
  const plan = (wanted: Record<string, number>, request: Partial<CollectRequest> = {}) => {
    const names = Object.entries(wanted).map(([label, count]) => ({ label, wanted: count }));
    return planSearches(project, { names, sources: ['bing'], goal: 'pictures', ...request });
  };
  const run = (searches: ReturnType<typeof plan>, signal = unwatched.signal) =>
    collect(workspace, web, searches, { ...unwatched, signal });
  const counts = () =>
    Object.fromEntries(listLabels(project).map(({ name, suggested }) => [name, suggested]));
  return { server, workspace, project, plan, run, counts };
}

test('sources take turns, pictures keep their credits, and a second run brings new ones', async () => {
  const { server, project, plan, run, counts } = await setUp();
  server.onBing({ 'Ada tales': [server.pictures(1, 2), server.pictures(3, 4, 5)] });
  const [url] = server.pictures(9);
  const result = {
    url,
    foreign_landing_url: 'javascript:1',
    creator: ' A\nB ',
    license: 'by',
    license_version: '4.0',
  };
  server.on('/openverse/v1/images/', JSON.stringify({ page_count: 1, results: [result] }));
  const request: Partial<CollectRequest> = { sources: ['bing', 'openverse'], extraWords: 'tales' };

  expect(await run(plan({ Ada: 2 }, request))).toMatchObject({ added: 2, names: [{ ending: 'reached' }] });
  expect(project.db.rows('SELECT source, page, licence, author FROM pictures ORDER BY source')).toEqual([
    { source: server.pictures(1)[0], page: `${server.pictures(1)[0]}.html`, licence: null, author: null },
    { source: url, page: null, licence: 'CC BY 4.0', author: 'A B' },
  ]);
  expect(await run(plan({ Ada: 3 }, request))).toMatchObject({ added: 3, duplicates: 2 });
  expect(counts()).toEqual({ Ada: 5 });
  expect(server.askedFor('/pictures')).toHaveLength(5);
  expect(pausedSearches(project)).toEqual([]);
});

test('a goal of faces goes past duplicates, copies, tiny pictures and failures, up to its bound', async () => {
  const { server, plan, run } = await setUp();
  const at = (path: string) => server.origin + path;
  const useless = ['/pictures/1?twin', '/pictures/1?size=300', '/pictures/7?size=20', '/gone'].map(at);
  const gone = [1, 2, 3, 4].map((number) => at(`/gone/${number}`));
  server.onBing({ Ada: [[...server.pictures(1), ...useless, ...server.pictures(2, 3, 4)]], Bo: [gone] });
  const { names } = await run([...plan({ Ada: 3 }, { goal: 'faces' }), ...plan({ Bo: 2 }, { maxTries: 3 })]);
  expect(names).toMatchObject([
    { ending: 'reached', usable: 3, added: 5, copies: 1, duplicates: 1, failed: 1 },
    { ending: 'bound', added: 0, failed: 3 },
  ]);
  expect(notesOn(names[1]!)).toEqual(['Pictures were found, but none could be downloaded.']);
});

test.skipIf(!hasSharedData)('a faceless picture does not count, and a crowd counts once', async () => {
  const { server, plan, run, counts } = await setUp('human');
  for (const name of ['multiface', 'large-portrait'])
    server.on(`/${name}`, readFileSync(sharedData(`samples/${name}.jpg`)));
  server.onBing({
    Ada: [[...server.pictures(1), `${server.origin}/multiface`, `${server.origin}/large-portrait`]],
  });
  const result = await run(plan({ Ada: 2 }, { goal: 'faces' }));
  expect(result).toMatchObject({ added: 3, faceless: 1, names: [{ usable: 2, ending: 'reached' }] });
  expect(result.faces).toBeGreaterThan(2);
  expect(counts()).toEqual({ Ada: 2 });
});

test.skipIf(!hasSharedData)('a goal of faces counts those that tidy then keeps', async () => {
  const { server, workspace, project, plan, run, counts } = await setUp('human');
  const photos = (person: string, count: number) =>
    readdirSync(sharedData('lfw-people', person))
      .sort()
      .slice(0, count)
      .map((name) => {
        server.on(`/${name}`, readFileSync(sharedData('lfw-people', person, name)));
        return `${server.origin}/${name}`;
      });
  const own = photos('Colin_Powell', 12);
  const strangers = [...photos('Amelie_Mauresmo', 1), ...photos('Adrien_Brody', 1)];
  server.onBing({ Ada: [[...own.slice(0, 3), ...strangers, ...own.slice(3)]] });
  const { names } = await run(plan({ Ada: 8 }, { goal: 'faces' }));
  expect(names).toMatchObject([{ ending: 'reached', usable: 8, added: 10 }]);
  expect(counts()).toEqual({ Ada: 10 });
  await tidy(workspace, {}, unwatched);
  expect(project.db.count('SELECT count(*) FROM faces WHERE clean')).toBe(8);
});

test('finding nothing is explained, and a source that blocks is not asked again', async () => {
  const { server, plan, run } = await setUp();
  server.onBing({ Bo: [server.pictures(1), server.pictures(1), server.pictures(1), server.pictures(1)] });
  for (const path of ['posts', 'autocomplete']) server.on(`/danbooru/${path}.json`, { status: 403 });
  const { names } = await run(plan({ Ada: 2, Bo: 2 }, { sources: ['bing', 'danbooru', 'google'] }));
  expect(names.map(({ problems }) => problems.map(({ kind }) => kind))).toEqual([
    ['no-results', 'blocked', 'needs-desktop'],
    ['blocked', 'needs-desktop'],
  ]);
  expect(names[1]).toMatchObject({ added: 1, ending: 'short' });
  expect(server.askedFor('/danbooru')).toHaveLength(1);
});

test('results read from Google are used, with the problem that ended them', async () => {
  const { server, plan, run } = await setUp();
  const google = { hits: server.pictures(1, 2).map((url) => ({ url })), problem: 'closed' as const };
  const { names } = await run(
    plan({}, { names: [{ label: 'Ada', wanted: 5, google }], sources: ['google'] }),
  );
  expect(names).toMatchObject([{ added: 2, ending: 'short', problems: [{ kind: 'closed' }] }]);
});

test('a list of URLs is judged by its bytes, and each bad one fails alone', async () => {
  const { server, project, run, counts } = await setUp();
  server.on('/page.jpg', {
    headers: { 'content-type': 'image/jpeg' },
    body: '<!doctype html><title>Hi</title>',
  });
  server.on('/private.jpg', { status: 403 });
  const [first, second] = server.pictures(1, 2) as [string, string];
  const bad = [`${server.origin}/page.jpg`, `${server.origin}/private.jpg`, 'not a URL'];
  const dragged = `${server.origin}/imgres?imgurl=${encodeURIComponent(first)}`;
  const urls = [
    ...[dragged, first, `${first}?twin`, ...bad].map((url) => ({ url })),
    { url: second, label: 'Bo' },
  ];
  const result = await run(planUrls(project, urls, 'Ada'));
  expect(result).toMatchObject({ added: 2, duplicates: 1 });
  expect(result.failed.map(({ reason }) => reason)).toEqual([
    'it is a web page, not a picture',
    'the site does not allow the download (HTTP 403)',
    'it is not a web address',
  ]);
  expect(listFailures(project)).toEqual(result.failed);
  expect(counts()).toEqual({ Ada: 1, Bo: 1 });
});

test('an outage pauses a search, and resuming gets only what is lacking', async () => {
  const { server, project, plan, run, counts } = await setUp();
  server.onBing({ Ada: [server.pictures(1, 2)] });
  server.on('/pictures/2.png', () => {
    server.on('/bing/images/async', (_asked, response) => void response.destroy());
    return { status: 503 };
  });
  const { names } = await run(plan({ Ada: 3 }));
  expect(names).toMatchObject([{ ending: 'paused', added: 1, failed: 1, problems: [{ kind: 'offline' }] }]);

  server.on('/pictures/2.png', await blotchPicture(2));
  server.onBing({ Ada: [server.pictures(1, 2), server.pictures(3, 4)] });
  expect((await run(pausedSearches(project))).names).toMatchObject([
    { ending: 'reached', had: 1, wanted: 2, added: 2, failed: 0 },
  ]);
  expect(counts()).toEqual({ Ada: 3 });
  expect([...pausedSearches(project), ...listFailures(project)]).toEqual([]);
});

test('a list whose pictures cannot be reached is kept for resuming', async () => {
  const { server, project, run } = await setUp();
  server.on('/down', { status: 503 });
  const { names } = await run(
    planUrls(
      project,
      [1, 2].map((number) => ({ url: `${server.origin}/down?${number}` })),
    ),
  );
  expect(notesOn(names[0]!)).toEqual([expect.stringContaining('could not be reached')]);
  expect(pausedSearches(project)).toHaveLength(1);
});

test.each([new Interrupted(), new Cancelled()])(
  'after %s, the names left are wanted and can be resumed',
  async (reason) => {
    const { server, project, plan, run, counts } = await setUp();
    const stopper = new AbortController();
    server.onBing({ Ada: [server.pictures(1)], Bo: [server.pictures(2, 3)] });
    server.on('/pictures/3.png', () => void stopper.abort(reason));
    await expect(run(plan({ Ada: 1, Bo: 2, Cy: 1 }), stopper.signal)).rejects.toBe(reason);
    expect(pausedSearches(project).map((search) => labelOf(project, search))).toEqual(['Bo', 'Cy']);
    expect(counts()).toEqual({ Ada: 1, Bo: 0, Cy: 0 });
    const downloads = incomingPath(project, 'web');
    expect(existsSync(downloads) ? readdirSync(downloads) : []).toEqual([]);
  },
);

test('Wikimedia gets two downloads at once, and its 429 blames no picture', async () => {
  const { server, project, plan, run } = await setUp();
  const urls = [1, 2, 3, 4, 5, 6].map((seed) => `${server.origin}/media?${seed}`);
  const pages = urls.map((url, index) => ({ index, imageinfo: [{ url }] }));
  server.on('/commons/w/api.php', JSON.stringify({ query: { pages } }));
  let [open, mostOpen, refusals, banned] = [0, 0, 3, true];
  server.on('/media', async ({ url }) => {
    const seed = Number(url.search.slice(1));
    if ((seed === 1 && refusals-- > 0) || (seed === 6 && banned)) return { status: 429 };
    mostOpen = Math.max(mostOpen, ++open);
    await setTimeout(30);
    return blotchPicture(seed).finally(() => open--);
  });

  const first = await run(plan({ Ada: 6 }, { sources: ['commons'] }));
  expect(first).toMatchObject({ added: 5, failed: [], names: [{ ending: 'paused', postponed: 1 }] });
  expect(notesOn(first.names[0])).toEqual(
    ['without a contact', 'Wikidata could not', 'by words', 'slow down'].map((words) =>
      expect.stringContaining(words),
    ),
  );
  expect(listFailures(project)).toEqual([]);
  expect(mostOpen).toBeLessThanOrEqual(2);

  banned = false;
  expect(await run(pausedSearches(project))).toMatchObject({
    added: 1,
    names: [{ ending: 'reached' }],
  });
});

test("a search runs beside an import, and neither takes the other's pictures", async () => {
  const { server, workspace, plan, run, counts } = await setUp();
  server.onBing({ Ada: [server.pictures(1, 2, 3)] });
  const folder = await writeLabelFolders(temporaryFolder(), { Bo: 20 });
  const [found, imported] = await Promise.all([
    run(plan({ Ada: 3 })),
    addPaths(workspace, [folder], {}, unwatched),
  ]);
  expect([found.added, imported.added]).toEqual([3, 20]);
  expect(counts()).toEqual({ Ada: 3, Bo: 20 });
});
