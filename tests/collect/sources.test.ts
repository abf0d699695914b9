// These only list results. No picture is fetched, so the hosts that replies name are never contacted.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { problemOf } from '../../src/main/collect/feeds.ts';
import { WebProblem } from '../../src/main/collect/problems.ts';
import { castOf, completeTag, sources } from '../../src/main/collect/sources/index.ts';
import type { Cursor, Query } from '../../src/main/collect/sources/source.ts';
import { describeTag, tagFor } from '../../src/main/collect/sources/by-tag.ts';
import { problemKinds } from '../../src/shared/collect.ts';
import { hasSharedData, sharedData } from '../support/folders.ts';
import { bingPage, castPage, type Answer } from './stand-in.ts';
import { standInWeb } from './support.ts';

const paths = {
  bing: '/bing/images/async',
  danbooru: '/danbooru/posts.json',
  safebooru: '/safebooru/index.php',
  commons: '/commons/w/api.php',
  openverse: '/openverse/v1/images/',
};
type Id = keyof typeof paths;

/** Gives the answers in turn, and then the last again. Look-ups of tags get none of them. */
async function search(
  source: Id,
  answers: Answer[],
  cursor: Cursor | null = null,
  query: Partial<Query> = {},
) {
  const { server, session } = await standInWeb();
  const asked = () => server.askedFor(paths[source]).filter(({ url }) => url.searchParams.get('s') !== 'tag');
  server.on(paths[source], ({ url }) =>
    url.searchParams.get('s') === 'tag' ? '<tags/>' : (answers[asked().length - 1] ?? answers.at(-1)),
  );
  const name = query.name ?? 'Ada King';
  const page = await sources[source](
    session,
    { label: name, name, words: 'Ada King & co', series: [], ...query },
    cursor,
  );
  return { ...page, queries: asked().map(({ url }) => Object.fromEntries(url.searchParams)) };
}

describe.skipIf(!hasSharedData)('recorded replies', () => {
  const recorded = (file: string) => readFileSync(sharedData('replies', file), 'utf8');

  test('Bing', async () => {
    const { hits } = await search('bing', [recorded('bing/async-first-result.html')], null, {
      name: 'red panda',
    });
    expect(hits).toEqual([
      { url: expect.stringMatching(/6d\/Red_Panda.*jpg$/), page: expect.stringContaining('File:Red_Panda') },
    ]);
  });

  test('Danbooru', async () => {
    const posts = recorded('danbooru/posts-2020-first-two.json');
    expect((await search('danbooru', [posts])).hits).toEqual([]);
    const { hits, next } = await search('danbooru', [posts.replaceAll('"rating":"s"', '"rating":"g"')]);
    expect(hits.map(({ author }) => author)).toEqual(['chagara', 'kyouda_suzuka']);
    expect(hits[0].tags).toEqual(expect.arrayContaining(['sheep horns', 'upper body']));
    expect(next).toEqual({ page: 'b4018203', tag: 'ada_king' });
  });

  test('Safebooru', async () => {
    const { hits, next } = await search('safebooru', [recorded('safebooru/posts.xml')]);
    expect(hits[0]).toEqual({
      url: expect.stringMatching(/047e.*jpeg$/),
      page: expect.stringMatching(/id=4401123$/),
      tags: expect.arrayContaining(['1girl']),
    });
    expect(next).toMatchObject({ pid: 1 });
  });

  test('Wikimedia Commons', async () => {
    const { hits, next } = await search('commons', [recorded('commons/search-2026.json')]);
    expect(hits).toHaveLength(2);
    expect(hits[0]).toMatchObject({ licence: 'Public domain', author: 'Civil War Glass Negatives' });
    expect(hits[0]!.url).toContain('/thumb/');
    expect(next).toEqual({ gsroffset: 2, continue: 'gsroffset||' });
  });

  test('Openverse', async () => {
    const { hits } = await search('openverse', [recorded('openverse/search.json')]);
    expect(hits[0]).toMatchObject({ licence: 'CC BY-SA 2.0', author: 'brdonovan' });
    expect(await search('openverse', [recorded('openverse/empty.json')])).toMatchObject({
      hits: [],
      next: null,
    });
  });

  test('a CAPTCHA page is a block', async () => {
    await expect(search('bing', [recorded('google/captcha.html')])).rejects.toMatchObject({
      kind: 'blocked',
    });
  });
});

describe.each(Object.keys(paths) as Id[])('%s', (source) => {
  test.each<[string, Answer]>([
    ['blocked', { status: 403 }],
    ['blocked', '<div class="captcha">Are you a person?</div>'],
    ['rate-limited', { status: 429 }],
    ['changed', '<main><img src="new.jpg"></main>'],
    ['changed', '{"items": []}'],
    ['unavailable', { status: 502 }],
  ])('is %s on %j', async (kind, answer) => {
    await expect(search(source, [answer])).rejects.toMatchObject({ kind });
  });
});

test('every kind of problem has its own message', () => {
  const messages = problemKinds.map((kind) => problemOf('bing', new WebProblem(kind)).message);
  expect(new Set(messages).size).toBe(problemKinds.length);
});

test('Bing searches safely and pages on', async () => {
  const { queries, next } = await search('bing', [bingPage(['https://a.example/1.jpg'])], { first: 36 });
  expect(queries[0]).toMatchObject({ q: 'Ada King & co', adlt: 'strict', first: '36' });
  expect(next).toEqual({ first: 71 });
});

test('Danbooru tries the other name order, and passes only general stills', async () => {
  const post = (id: number, rating: string, file?: string) => ({
    id,
    rating,
    file_url: file && `https://a.example/${file}`,
  });
  const posts = [
    post(5, 'g', '5.png'),
    post(4, 's', '4.png'),
    post(3, 'g', '3.mp4'),
    { ...post(3, 'g', 'gone.png'), is_deleted: true },
    post(2, 'g'),
  ];
  const { hits, next, queries } = await search('danbooru', ['[]', JSON.stringify(posts)]);
  expect(queries.map(({ tags }) => tags)).toEqual(['ada_king solo rating:g', 'king_ada solo rating:g']);
  expect(hits.map(({ url }) => url)).toEqual(['https://a.example/5.png']);
  expect(next).toEqual({ tag: 'king_ada', page: 'b2' });
  await expect(search('danbooru', ['[]'])).rejects.toMatchObject({ kind: 'no-results' });
  await expect(search('danbooru', [{ status: 422, body: '{"message":"Too many tags"}' }])).rejects.toThrow(
    'Too many',
  );
});

test('Safebooru asks again after a spurious empty page, and checks ratings', async () => {
  const post = (rating: string) => `<post id="1" rating="${rating}" file_url="//a.example/${rating}.jpg"/>`;
  const pages = ['<posts count="2"/>', `<posts count="2">${post('general')}${post('questionable')}</posts>`];
  expect(await search('safebooru', pages, { tag: 'ada_king', pid: 0 })).toMatchObject({
    hits: [{ url: 'https://a.example/general.jpg' }],
    leftOut: { 'the rating is not general': 1 },
    next: null,
  });
  await expect(search('safebooru', [''])).rejects.toMatchObject({ kind: 'no-results' });
});

test('Safebooru asks for general posts, and takes any spelling of that but no mixture', async () => {
  const kept = async (...ratings: string[]) => {
    const posts = ratings.map(
      (rating, id) => `<post id="${id}" rating="${rating}" file_url="//a.example/${id}.jpg"/>`,
    );
    const { hits, leftOut, queries } = await search('safebooru', [
      `<posts count="9">${posts.join('')}</posts>`,
    ]);
    expect(queries[0].tags).toBe('ada_king solo rating:general');
    return [hits.length, leftOut['the rating is not general']];
  };
  expect(await kept('General', 'g', 'Safe', 's')).toEqual([4, 0]);
  expect(await kept('q', 'q', 'q')).toEqual([3, 0]);
  expect(await kept('s', 'q', 'e')).toEqual([1, 2]);
  expect(await kept('questionable', 'questionable')).toEqual([0, 2]);
});

test('Bing results that share no word with the search are left out, and a page of them ends it', async () => {
  const page = (...results: [string, string][]) =>
    results
      .map(([t, purl], murl) => `<a class="iusc" m='${JSON.stringify({ murl: String(murl), purl, t })}'></a>`)
      .join('');
  const stranger: [string, string] = ['Making a sofa in Canada', 'https://a.example/sofas'];
  const mixed = page(['ADÁ at home', 'https://a.example'], stranger, [
    '写真',
    'https://a.example/Ada%20King',
  ]);
  expect(await search('bing', [mixed])).toMatchObject({
    hits: [{ url: '0' }, { url: '2' }],
    leftOut: { 'neither title nor page has the name': 1 },
  });
  await expect(search('bing', [page(stranger, stranger)])).rejects.toMatchObject({ kind: 'unrelated' });
  const anyPhoto = page(['Photo of a sofa', 'https://a.example/photos']);
  await expect(search('bing', [anyPhoto], null, { name: 'Ada photo' })).rejects.toMatchObject({
    kind: 'unrelated',
  });

  const cast = page(
    ['Bo of Sky Tales', 'https://a.example/sky-tales'],
    ['Ada of Sky Tales', 'https://a.example'],
  );
  for (const query of [
    { series: ['Sky Tales'] },
    { name: 'ada_(sky_tales)' },
    { label: 'Ada', name: 'ada sky tales' },
    { label: 'Ada', name: 'Q7' },
  ])
    expect((await search('bing', [cast], null, query)).hits).toMatchObject([{ url: '1' }]);
});

test('a blank reply from Bing is asked again, and only its own word means that there is nothing', async () => {
  const results = bingPage(['https://a.example/1.jpg']);
  expect((await search('bing', ['', bingPage([]), results])).hits).toHaveLength(1);
  await expect(search('bing', [''])).rejects.toMatchObject({ kind: 'unavailable' });
  expect(await search('bing', [''], { first: 36 })).toMatchObject({ hits: [], next: null });
  expect((await search('bing', ['<p>There are no results</p>', results])).queries).toHaveLength(1);
});

test('Commons ranks its results, turns HTML credits into text and sends its cursor back', async () => {
  const page = (index: number, extmetadata: unknown) => ({
    index,
    imageinfo: [{ url: `${index}`, extmetadata }],
  });
  const pages = [page(2, []), { index: 3 }, page(1, { Artist: { value: '<a href="x">A &amp; B</a>' } })];
  const { hits, queries } = await search('commons', [JSON.stringify({ query: { pages } })], {
    gsroffset: 50,
  });
  expect(hits).toMatchObject([{ url: '1', author: 'A & B' }, { url: '2' }]);
  expect(queries[0]).toMatchObject({ gsroffset: '50', gsrsearch: 'filetype:bitmap Ada King & co' });
  expect((await search('commons', ['{"batchcomplete":true}'])).hits).toEqual([]);
});

test('Openverse drops mature results and stops at its last open page', async () => {
  const answer = JSON.stringify({ page_count: 99, results: [{ url: 'a', mature: true }, { url: 'b' }] });
  expect(await search('openverse', [answer], { page: 12 })).toMatchObject({
    hits: [{ url: 'b' }],
    next: null,
  });
});

test('a name is one tag, and a completed tag survives being a name', async () => {
  expect(tagFor('-Ada rating:e x')).toBe('ada_rating:e_x');
  expect(tagFor(describeTag('rem_(re:zero)', 1).name)).toBe('rem_(re:zero)');
  const { server, session } = await standInWeb();
  server.on(
    '/danbooru/autocomplete.json',
    '[{"value":"ada_king","post_count":70},{"value":"ada_k","post_count":8}]',
  );
  server.on(
    '/safebooru/autocomplete.php',
    '[{"value":"ada_k","label":"ada_k (8)"},{"value":"ada_king","label":"ada_king (70)"}]',
  );
  for (const source of ['danbooru', 'safebooru'] as const)
    expect(await completeTag(session, source, 'Ada K')).toEqual([
      { tag: 'ada_king', name: 'Ada King', pictures: 70 },
      { tag: 'ada_k', name: 'Ada K', pictures: 8 },
    ]);
});

test('AniList gives a cast over several pages, and explains its errors', async () => {
  const { server, session } = await standInWeb();
  server.on('/anilist/', ({ body }) =>
    JSON.parse(body).variables.page === 1
      ? castPage('Tales', ['Ada'], { hasNextPage: true })
      : castPage('Tales', ['Bo', 'Ada']),
  );
  expect(await castOf(session, 'tale"s')).toMatchObject({ series: 'Tales', names: ['Ada', 'Bo'] });
  expect(server.asked[0]!.headers.referer).toBe('app://faceset/');
  server.on('/anilist/', { status: 404, body: '{"errors":[{"message":"Not Found.","status":404}]}' });
  await expect(castOf(session, 'x')).rejects.toThrow('AniList has no results');
  server.on('/anilist/', '{"errors":[{"message":"Temporarily disabled","status":403}]}');
  await expect(castOf(session, 'x')).rejects.toThrow('out of order (Temporarily disabled)');
});
