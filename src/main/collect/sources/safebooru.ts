import { load } from 'cheerio/slim';
import { z } from 'zod';
import type { Tag } from '../../../shared/collect.ts';
import { serviceUrl } from '../net/endpoints.ts';
import { WebProblem } from '../problems.ts';
import { ask, jsonOf, textOf, unreadable } from './ask.ts';
import { byTag, type KnownTag, type TagPage } from './by-tag.ts';
import type { Cursor, Session } from './source.ts';
import { describeTag, isStill, tagFor } from './tags.ts';

const service = { service: 'safebooru', intervalMs: 1000 } as const;
const pageSize = 100;
const emptyPageTries = 3;
/** Unlike on Danbooru, `s` still means safe here. */
const safeRating = /^(g|general|s|safe)$/i;
const completions = z.array(z.object({ value: z.string(), label: z.string() }));

type Post = Partial<Record<'id' | 'rating' | 'file_url' | 'tags', string>>;

/** The XML form, because only it has the count that tells a spurious empty page from the end. */
function parsePosts(xml: string): { count: number; posts: Post[] } {
  const $ = load(xml, { xml: true });
  const error = $('error, response[success="false"]');
  if (error.length > 0) throw new WebProblem('unavailable', error.attr('reason') ?? error.text().trim());
  const count = Number($('posts').attr('count'));
  const posts: Post[] = $('post')
    .toArray()
    .map(({ attribs }) => attribs);
  if (Number.isNaN(count) || (posts.length > 0 && !posts.some((post) => post.file_url && post.rating)))
    throw unreadable(xml, 'not the XML that was expected');
  return { count, posts };
}

/**
 * Clients report that General can arrive spelt `q`, which also means Questionable. It is believed only where a search
 * for general posts gives nothing else, since a site that ignored that term would give a mixture.
 */
function allAges(posts: Post[]): Post[] {
  const safe = posts.filter(({ rating = '' }) => safeRating.test(rating.trim()));
  return posts.length > 1 && posts.every(({ rating }) => rating === 'q') ? posts : safe;
}

async function postsOf(session: Session, tag: string, cursor: Cursor | null): Promise<TagPage> {
  const pid = Number(cursor?.pid ?? 0);
  const query = {
    page: 'dapi',
    s: 'post',
    q: 'index',
    tags: `${tag} solo rating:general`,
    limit: pageSize,
    pid,
  };
  for (let attempt = 0; attempt < emptyPageTries; attempt++) {
    const xml = textOf(await ask(session, { ...service, path: '/index.php', query }));
    if (xml.trim() === '' && pid === 0) return { hits: [], series: [], next: null };
    if (xml.trim() === '') continue;
    const { count, posts } = parsePosts(xml);
    if (posts.length === 0 && count > pid * pageSize) continue;
    const general = allAges(posts);
    const hits = general.flatMap(({ id = '', file_url = '' }) => {
      if (!isStill(file_url)) return [];
      const page = serviceUrl(session.web.environment, 'safebooru', '/index.php', {
        page: 'post',
        s: 'view',
        id,
      });
      return { url: file_url.replace(/^\/\//, 'https://'), page };
    });
    const leftOut = { count: posts.length - general.length, because: 'their rating is not general' };
    const series = posts.map(({ tags = '' }) => tags.replace(tag, ''));
    const caveat = general.some(({ rating }) => rating === 'q')
      ? 'asked for general posts, it rated them all "q", which was taken for its spelling of general.'
      : undefined;
    return { hits, series, leftOut, caveat, next: count > (pid + 1) * pageSize ? { pid: pid + 1 } : null };
  }
  throw new WebProblem('unavailable', 'it keeps sending an empty page');
}

/** Its completion knows only beginnings and no categories, so this reads the list of tags. */
async function lookUp(session: Session, text: string): Promise<KnownTag[]> {
  const query = {
    page: 'dapi',
    s: 'tag',
    q: 'index',
    name_pattern: `%${tagFor(text)}%`,
    orderby: 'count',
    limit: 1000,
  };
  const $ = load(textOf(await ask(session, { ...service, path: '/index.php', query })), { xml: true });
  return $('tag')
    .toArray()
    .map(({ attribs: { name = '', type, count } }) => ({
      tag: name,
      category: Number(type),
      pictures: Number(count) || 0,
    }));
}

export const safebooru = byTag({ posts: postsOf, lookUp });

export async function completeSafebooruTag(session: Session, text: string): Promise<Tag[]> {
  const reply = await ask(session, {
    ...service,
    path: '/autocomplete.php',
    query: { q: tagFor(text) },
    tries: 1,
  });
  return jsonOf(reply, completions).map(({ value, label }) => {
    const count = /\((\d+)\)$/.exec(label)?.[1];
    return describeTag(value, count === undefined ? null : Number(count));
  });
}
