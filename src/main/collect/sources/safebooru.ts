import { load } from 'cheerio/slim';
import { z } from 'zod';
import type { Tag } from '../../../shared/collect.ts';
import { fromBooru } from '../../../shared/tags.ts';
import { serviceUrl } from '../net/endpoints.ts';
import { WebProblem } from '../problems.ts';
import { ask, jsonOf, textOf, unreadable } from './ask.ts';
import { byTag, describeTag, tagFor, type KnownTag, type TagPage } from './by-tag.ts';
import type { Cursor, Session } from './source.ts';

const service = { service: 'safebooru', intervalMs: 1000 } as const;
const api = { page: 'dapi', q: 'index' };
const pageSize = 100;
const mostTags = 1000;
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
  const query = { ...api, s: 'post', tags: `${tag} solo rating:general`, limit: pageSize, pid };
  for (let attempt = 0; attempt < emptyPageTries; attempt++) {
    const xml = textOf(await ask(session, { ...service, path: '/index.php', query }));
    if (xml.trim() === '' && pid === 0) return { hits: [], next: null };
    if (xml.trim() === '') continue;
    const { count, posts } = parsePosts(xml);
    if (posts.length === 0 && count > pid * pageSize) continue;
    const general = allAges(posts);
    const hits = general.map(({ id = '', file_url = '', tags = '' }) => {
      const view = { page: 'post', s: 'view', id };
      const page = serviceUrl(session.web.environment, 'safebooru', '/index.php', view);
      const allTags: string[] = tags.match(/\S+/g) ?? [];
      // The name is the label's to give.
      const others = allTags.filter((other) => other !== tag).map(fromBooru);
      return { url: file_url.replace(/^\/\//, 'https://'), page, tags: others, allTags };
    });
    const leftOut = { 'the rating is not general': posts.length - general.length };
    const caveats = general.some(({ rating }) => rating === 'q')
      ? ['asked for general posts, it rated them all "q", which was taken for its spelling of general.']
      : [];
    return { hits, leftOut, caveats, next: count > (pid + 1) * pageSize ? { pid: pid + 1 } : null };
  }
  throw new WebProblem('unavailable', 'it keeps sending an empty page');
}

async function tagsLike(session: Session, pattern: string): Promise<KnownTag[]> {
  const query = { ...api, s: 'tag', name_pattern: pattern, orderby: 'count', limit: mostTags };
  const $ = load(textOf(await ask(session, { ...service, path: '/index.php', query })), { xml: true });
  return $('tag')
    .toArray()
    .map(({ attribs: { name = '', type, count } }) => ({
      tag: name,
      category: Number(type),
      pictures: Number(count) || 0,
    }));
}

/** Its completion has no categories, so this reads the list of tags. That may be cut short anywhere, being unsorted. */
async function lookUp(session: Session, tag: string): Promise<KnownTag[]> {
  const found = await tagsLike(session, `%${tag}%`);
  if (found.length >= mostTags)
    for (const pattern of [tag, `${tag}_(%`, `%_${tag}`]) found.push(...(await tagsLike(session, pattern)));
  return found;
}

export const safebooru = byTag({ posts: postsOf, lookUp });

export async function completeSafebooruTag(session: Session, text: string): Promise<Tag[]> {
  const query = { q: tagFor(text) };
  const reply = await ask(session, { ...service, path: '/autocomplete.php', query, tries: 1 });
  return jsonOf(reply, completions)
    .map(({ value, label }) => describeTag(value, Number(/\((\d+)\)$/.exec(label)?.[1]) || null))
    .sort((a, b) => (b.pictures ?? 0) - (a.pictures ?? 0));
}
