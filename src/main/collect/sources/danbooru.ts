import { z } from 'zod';
import type { Tag } from '../../../shared/collect.ts';
import { serviceUrl } from '../net/endpoints.ts';
import { WebProblem } from '../problems.ts';
import { ask, jsonOf, tryJson } from './ask.ts';
import { byTag, type KnownTag, type TagPage } from './by-tag.ts';
import type { Cursor, Session } from './source.ts';
import { describeTag, isStill, tagFor } from './tags.ts';

const service = { service: 'danbooru', intervalMs: 1000 } as const;
const pageSize = 100;
/** Above this, the 850-pixel sample is fetched in place of the original. */
const largestOriginalBytes = 8 * 2 ** 20;

const posts = z.array(
  z.object({
    id: z.number(),
    rating: z.string().nullable(),
    file_url: z.string().nullish(),
    large_file_url: z.string().nullish(),
    file_size: z.number().default(0),
    is_deleted: z.boolean().nullish(),
    tag_string_artist: z.string().nullish(),
    tag_string_copyright: z.string().nullish(),
  }),
);
const refusal = z.object({ message: z.string() });
const completions = z.array(
  z.object({
    value: z.string(),
    category: z.number().nullish(),
    post_count: z.number().nullish(),
    antecedent: z.string().nullish(),
  }),
);

async function postsOf(session: Session, tag: string, cursor: Cursor | null): Promise<TagPage> {
  const query = { tags: `${tag} solo rating:g`, limit: pageSize, page: cursor?.page ?? 1 };
  const reply = await ask(session, { ...service, path: '/posts.json', query });
  if (reply.status === 422)
    throw new WebProblem('refused', tryJson(reply.bytes.toString(), refusal)?.message ?? 'HTTP 422');
  const found = jsonOf(reply, posts);
  const hits = found.flatMap((post) => {
    const url = (post.file_size > largestOriginalBytes && post.large_file_url) || post.file_url;
    if (post.rating !== 'g' || post.is_deleted || !url || !isStill(url)) return [];
    const page = serviceUrl(session.web.environment, 'danbooru', `/posts/${post.id}`);
    return { url, page, author: post.tag_string_artist?.replaceAll(' ', ', ') };
  });
  // Hidden posts make pages short, so only an empty one is the end.
  const last = found.at(-1);
  const series = found.map((post) => post.tag_string_copyright ?? '');
  return { hits, series, next: last ? { page: `b${last.id}` } : null };
}

async function lookUp(session: Session, text: string, { limit = 20, tries = 3 } = {}): Promise<KnownTag[]> {
  const query = { 'search[query]': tagFor(text), 'search[type]': 'tag_query', limit };
  const reply = await ask(session, { ...service, path: '/autocomplete.json', query, tries });
  return jsonOf(reply, completions).map(({ value, category, post_count, antecedent }) => ({
    tag: value,
    category: category ?? null,
    pictures: post_count ?? 0,
    alias: antecedent,
  }));
}

export const danbooru = byTag({ posts: postsOf, lookUp });

export async function completeDanbooruTag(session: Session, text: string): Promise<Tag[]> {
  const found = await lookUp(session, text, { limit: 10, tries: 1 });
  return found.map(({ tag, pictures }) => describeTag(tag, pictures || null));
}
