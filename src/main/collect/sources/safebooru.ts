import { load } from 'cheerio/slim';
import { z } from 'zod';
import type { Tag } from '../../../shared/collect.ts';
import { serviceUrl } from '../net/endpoints.ts';
import { WebProblem } from '../problems.ts';
import { ask, jsonOf, textOf, unreadable } from './ask.ts';
import type { Session } from './source.ts';
import { byTag, describeTag, isStill, tagFor } from './tags.ts';

const service = { service: 'safebooru', intervalMs: 1000 } as const;
const pageSize = 100;
const emptyPageTries = 3;
/** Unlike on Danbooru, `s` still means safe here. */
const safeRatings = ['g', 'general', 's', 'safe'];
const completions = z.array(z.object({ value: z.string(), label: z.string() }));

type Post = Partial<Record<'id' | 'rating' | 'file_url', string>>;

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

export const safebooru = byTag(async (session, tag, cursor) => {
  const pid = Number(cursor?.pid ?? 0);
  const query = { page: 'dapi', s: 'post', q: 'index', tags: `${tag} solo`, limit: pageSize, pid };
  for (let attempt = 0; attempt < emptyPageTries; attempt++) {
    const xml = textOf(await ask(session, { ...service, path: '/index.php', query }));
    if (xml.trim() === '' && pid === 0) return { hits: [], next: null };
    if (xml.trim() === '') continue;
    const { count, posts } = parsePosts(xml);
    if (posts.length === 0 && count > pid * pageSize) continue;
    const hits = posts.flatMap(({ id = '', rating = '', file_url = '' }) => {
      if (!safeRatings.includes(rating) || !isStill(file_url)) return [];
      const page = serviceUrl(session.web.environment, 'safebooru', '/index.php', {
        page: 'post',
        s: 'view',
        id,
      });
      return { url: file_url.replace(/^\/\//, 'https://'), page };
    });
    return { hits, next: count > (pid + 1) * pageSize ? { pid: pid + 1 } : null };
  }
  throw new WebProblem('unavailable', 'it keeps sending an empty page');
});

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
