// Whom a name is taken to mean. No picture is fetched.
import { describe, expect, test } from 'vitest';
import { castOf, sources } from '../../src/main/collect/sources/index.ts';
import { typedNames, lineFor } from '../../src/shared/collect.ts';
import { namesIn } from '../../src/main/collect/lists.ts';
import { castPage } from './stand-in.ts';
import { standInWeb } from './support.ts';

const queryFor = (name: string, ...series: string[]) => ({ label: name, name, words: name, series });

// Tag, category, posts, series. They are not sorted.
const known = [
  ['rose', 0, 90_000, 'original'],
  ['rose_(painter)', 1, 8000, 'original'],
  ['rose_(iron_road)', 4, 20, 'iron_road'],
  ['rosemary_(tales)', 4, 7000, 'tales'],
  ['rose_(sky_tales)', 4, 900, 'sky_tales'],
  ['hino_rose', 4, 500, 'umi_no_uta'],
  ['rose_hino', 4, 2, 'original'],
  ['umi_no_uta', 3, 600, ''],
] as const;
const unlisted = ['rose_(far_hills)', 4, 3, 'far_hills'] as const;

describe.each(['danbooru', 'safebooru'] as const)('a name on %s', (source) => {
  async function firstPage(query: ReturnType<typeof queryFor>, extraTags = ['smile']) {
    const { server, session } = await standInWeb();
    const postsAt = ({ searchParams }: URL) => {
      const [tag, , , series] =
        [...known, unlisted].find(([tag]) => searchParams.get('tags').startsWith(`${tag} `)) ?? [];
      return tag ? extraTags.map((extra, id) => ({ id, tags: `${tag} ${series} ${extra}` })) : [];
    };
    const holding = (text: string) => known.filter(([tag]) => tag.includes(text.replaceAll('%', '')));
    server.on('/danbooru/autocomplete.json', ({ url }) =>
      JSON.stringify(
        holding(url.searchParams.get('search[query]')).map(([value, category, post_count]) => ({
          value,
          category,
          post_count,
        })),
      ),
    );
    server.on('/danbooru/posts.json', ({ url }) =>
      JSON.stringify(
        postsAt(url).map(({ id, tags }) => ({ id, rating: 'g', file_url: `${id}.png`, tag_string: tags })),
      ),
    );
    server.on('/safebooru/index.php', ({ url }) => {
      const pattern = url.searchParams.get('name_pattern');
      if (pattern)
        return `<tags>${holding(pattern)
          .map(([tag, type, count]) => `<tag name="${tag}" type="${type}" count="${count}"/>`)
          .join('')}</tags>`;
      const posts = postsAt(url).map(
        ({ id, tags }) => `<post id="${id}" rating="s" file_url="${id}.png" tags="${tags}"/>`,
      );
      return `<posts count="${posts.length}">${posts.join('')}</posts>`;
    });
    return sources[source](session, query, null);
  }

  test('is the best-known character, with the count and the runners-up', async () => {
    expect((await firstPage(queryFor('Rose'))).choice).toMatchObject({
      tag: 'rose_(sky_tales)',
      pictures: 900,
      others: ['hino_rose', 'rose_(iron_road)', 'rose_hino'],
      runnersUp: [{ pictures: 500 }, { pictures: 20 }, { pictures: 2 }],
    });
  });

  test('is the order with more posts, unless a tag was chosen', async () => {
    expect((await firstPage(queryFor('Rose Hino'))).choice).toMatchObject({
      tag: 'hino_rose',
      others: ['rose_hino'],
    });
    expect((await firstPage({ ...queryFor('rose_hino'), label: 'Rose' })).choice.tag).toBe('rose_hino');
  });

  test('says so when no character fits the name or the series', async () => {
    expect((await firstPage(queryFor('Rose', 'Moon Girls'))).caveats[0]).toContain(
      'knows no Rose from "Moon Girls"',
    );
    expect((await firstPage(queryFor('Umi no Uta'))).caveats[0]).toContain('no character called');
    expect((await firstPage(queryFor('Rose', 'Sky Tales'))).caveats).toEqual([]);
  });

  test.each([
    ['Rose', ['Far Hills'], 'rose_(far_hills)'],
    ['Rose', ['The Iron Road'], 'rose_(iron_road)'],
    ['Rose', ['Song of the Sea', 'Umi no Uta'], 'hino_rose'],
    ['rose_(iron_road)', ['Sky Tales'], 'rose_(iron_road)'],
  ])('%s of %s is %s', async (name, series, tag) => {
    expect((await firstPage(queryFor(name, ...series))).choice.tag).toBe(tag);
  });

  test('does not bring others in their clothes', async () => {
    const posts = [
      'smile',
      'cosplay hino_rose_(cosplay)',
      'cosplay',
      'cosplay_photo',
      'cosplay bo_(cosplay)',
    ];
    expect(await firstPage(queryFor('Hino Rose'), posts)).toMatchObject({
      hits: [{ url: '0.png' }, { url: '4.png' }],
      leftOut: { 'of cosplay': 3 },
    });
  });
});

test('Danbooru: an alias is followed, and a spelling correction is only mentioned', async () => {
  const { server, session } = await standInWeb();
  const offer = (type: string) =>
    server.on(
      '/danbooru/autocomplete.json',
      JSON.stringify([{ type, value: 'ida_king', category: 4, antecedent: 'ada_king' }]),
    );
  server.on('/danbooru/posts.json', ({ url }) =>
    url.search.includes('ida_king') ? '[{"id":1,"rating":"g","file_url":"a.png"}]' : '[]',
  );
  offer('tag-word');
  expect((await sources.danbooru(session, queryFor('Ada King'), null)).choice.tag).toBe('ida_king');
  offer('tag-autocorrect');
  await expect(sources.danbooru(session, queryFor('Ada King'), null)).rejects.toThrow('it has ida_king');
});

test('Safebooru: a list of tags that was cut short is asked more narrowly', async () => {
  const { server, session } = await standInWeb();
  const tags = {
    '%rem%': '<tag name="remote" type="0"/>'.repeat(1000),
    'rem_(%': '<tag name="rem_(tales)" type="4"/>',
  };
  server.on('/safebooru/index.php', ({ url: { searchParams } }) =>
    searchParams.has('tags')
      ? '<posts count="1"><post rating="s" file_url="a.png"/></posts>'
      : `<tags>${tags[searchParams.get('name_pattern')] ?? ''}</tags>`,
  );
  expect((await sources.safebooru(session, queryFor('Rem'), null)).choice.tag).toBe('rem_(tales)');
});

test('Commons gives what depicts the person first, and only that once one is chosen', async () => {
  const { server, session } = await standInWeb();
  const search = [
    { id: 'Q1', label: 'Ada King', description: 'Wikimedia disambiguation page' },
    { id: 'Q2', label: 'Ada Kingsley', description: 'singer' },
    { id: 'Q3', label: 'Ada Lovelace', description: 'mathematician', match: { text: 'Ada King' } },
    { id: 'Q4', label: 'Ada King', description: 'Irish singer' },
  ];
  server.on('/wikidata/w/api.php', JSON.stringify({ search }));
  server.on('/commons/w/api.php', ({ url }) =>
    JSON.stringify({ query: { pages: [{ imageinfo: [{ url: url.searchParams.get('gsrsearch') }] }] } }),
  );
  const first = await sources.commons(session, queryFor('Ada King'), null);
  expect(first).toMatchObject({
    hits: [{ url: 'filetype:bitmap haswbstatement:P180=Q3' }],
    choice: { tag: 'Q3', about: 'mathematician', others: ['Q4'] },
  });
  expect(await sources.commons(session, queryFor('Ada King'), first.next)).toMatchObject({
    hits: [{ url: 'filetype:bitmap Ada King' }],
    next: null,
  });
  expect((await sources.commons(session, queryFor('Ada King', 'singer'), null)).choice.tag).toBe('Q4');
  expect(await sources.commons(session, queryFor('Q4'), null)).toMatchObject({
    hits: [{ url: expect.stringContaining('=Q4') }],
    next: null,
  });
});

test("AniList's cast has later seasons, both titles and real portraits only", async () => {
  const { server, session } = await standInWeb();
  const first = castPage('Umi no Uta', [['Ada', 'https://a.example/1.png']], { sequel: 2 }).replace(
    '"english":null',
    '"english":"Song of the Sea"',
  );
  const second = castPage('Zoku', ['Ada', ['Bo', 'https://a.example/large/default.jpg']], {
    id: 2,
    sequel: 1,
  });
  server.on('/anilist/', ({ body }) => (JSON.parse(body).variables.id === 2 ? second : first));
  expect(await castOf(session, 'sea')).toMatchObject({
    titles: ['Song of the Sea', 'Umi no Uta'],
    entries: ['Song of the Sea', 'Zoku'],
    characters: [
      { label: 'Ada', portrait: 'https://a.example/1.png' },
      { label: 'Bo', portrait: undefined },
    ],
  });
  expect(server.asked).toHaveLength(2);
});

test("Danbooru's cast leaves out guests and costumes", async () => {
  const { server, session } = await standInWeb();
  const series = [
    ['tales_of_old', 900],
    ['tales', 80],
  ].map(([value, post_count]) => ({ value, post_count, category: 3 }));
  const related = [
    ['ada_(maid)_(tales)', 5, 1],
    ['ada_(tales)', 50, 1],
    ['guest', 9000, 0.02],
    ['king_bo', 9, 0.9],
  ];
  const related_tags = related.map(([name, post_count, overlap_coefficient]) => ({
    tag: { name, post_count },
    overlap_coefficient,
  }));
  server.on('/danbooru/autocomplete.json', JSON.stringify(series));
  server.on('/danbooru/related_tag.json', JSON.stringify({ related_tags }));
  expect(await castOf(session, 'Tales', 'danbooru')).toMatchObject({
    entries: ['tales'],
    characters: [
      { label: 'Ada', query: 'ada_(tales)' },
      { label: 'King Bo', query: 'king_bo' },
    ],
  });
});

test.each([
  ['Miku, Rin', ['Miku', 'Rin']],
  ['Miku, Rin, Len', ['Miku', 'Rin', 'Len']],
  ['Miku、Rin、Len', ['Miku', 'Rin', 'Len']],
])('%s is %j, typed or in a list', (text, labels) => {
  for (const read of [typedNames, namesIn]) expect(read(text).map(({ label }) => label)).toEqual(labels);
});

test('quotes, a suffix and search words keep a comma', () => {
  const names = typedNames('Bo, "King, Ada", Cy "C" Day, Jr.\nDi = Di, singer');
  expect(names).toEqual([
    { label: 'Bo' },
    { label: 'King, Ada' },
    { label: 'Cy "C" Day, Jr.' },
    { label: 'Di', query: 'Di, singer' },
  ]);
  expect(typedNames(names.map(lineFor).join('\n'))).toEqual(names);
});
