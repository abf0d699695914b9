import { z } from 'zod';
import type { Character, Tag } from '../../../shared/collect.ts';
import { fromBooru } from '../../../shared/tags.ts';
import { serviceUrl } from '../net/endpoints.ts';
import { WebProblem } from '../problems.ts';
import { ask, jsonOf, tryJson } from './ask.ts';
import { byTag, describeTag, seriesTag, tagFor, type KnownTag, type TagPage } from './by-tag.ts';
import type { Cursor, FoundCast, Session } from './source.ts';
import { withoutQualifier } from './words.ts';

const service = { service: 'danbooru', intervalMs: 1000 } as const;
const limit = 100;
/** Above this, the 850-pixel sample is fetched in place of the original. */
const largestOriginalBytes = 8 * 2 ** 20;
/** A character with fewer of their posts in the series is a guest from another. */
const leastOverlap = 0.5;

const [text, number] = [z.string().nullish(), z.number().nullish()];
const tagList = text.transform((tags) => tags?.match(/\S+/g) ?? []);
const posts = z.array(
  z.object({
    id: z.number(),
    rating: z.string().nullable(),
    file_url: text,
    large_file_url: text,
    file_size: z.number().default(0),
    is_deleted: z.boolean().nullish(),
    tag_string: tagList,
    tag_string_general: tagList,
    tag_string_copyright: tagList,
    tag_string_artist: tagList,
  }),
);
const refusal = z.object({ message: z.string() });
const completions = z.array(
  z.object({ value: z.string(), type: text, category: number, post_count: number, antecedent: text }),
);
const relatedTag = z.object({
  tag: z.object({ name: z.string(), post_count: z.number() }),
  overlap_coefficient: z.number(),
});

async function postsOf(session: Session, tag: string, cursor: Cursor | null): Promise<TagPage> {
  const query = { tags: `${tag} solo rating:g`, limit, page: cursor?.page ?? 1 };
  const reply = await ask(session, { ...service, path: '/posts.json', query });
  if (reply.status === 422)
    throw new WebProblem('refused', tryJson(reply.bytes.toString(), refusal)?.message ?? 'HTTP 422');
  const found = jsonOf(reply, posts);
  const hits = found.flatMap((post) => {
    const url = (post.file_size > largestOriginalBytes && post.large_file_url) || post.file_url;
    if (post.rating !== 'g' || post.is_deleted || !url) return [];
    return {
      url,
      page: serviceUrl(session.web.environment, 'danbooru', `/posts/${post.id}`),
      author: post.tag_string_artist.join(', '),
      tags: post.tag_string_general.map(fromBooru),
      allTags: [...post.tag_string, ...post.tag_string_general, ...post.tag_string_copyright],
    };
  });
  // Hidden posts make pages short, so only an empty one is the end.
  const last = found.at(-1);
  return { hits, next: last ? { page: `b${last.id}` } : null };
}

async function lookUp(session: Session, tag: string, { limit = 20, tries = 3 } = {}): Promise<KnownTag[]> {
  const query = { 'search[query]': tag, 'search[type]': 'tag_query', limit };
  const reply = await ask(session, { ...service, path: '/autocomplete.json', query, tries });
  return jsonOf(reply, completions).map(({ value, type, category, post_count, antecedent }) => ({
    tag: value,
    category,
    pictures: post_count ?? 0,
    alias: antecedent,
    isCorrection: type === 'tag-autocorrect',
  }));
}

export const danbooru = byTag({ posts: postsOf, lookUp });

export async function completeDanbooruTag(session: Session, text: string): Promise<Tag[]> {
  const found = await lookUp(session, tagFor(text), { limit: 10, tries: 1 });
  return found.map(({ tag, pictures }) => describeTag(tag, pictures || null));
}

/** The characters that are most often tagged with the series, each under their best-known tag and not their costumes'. */
export async function danbooruCast(session: Session, search: string): Promise<FoundCast> {
  const series = await seriesTag((tag) => lookUp(session, tag), [search]);
  if (!series) throw new WebProblem('no-results', `for a series called "${search}"`);
  const query = { query: series, category: 'character', limit };
  const reply = await ask(session, { ...service, path: '/related_tag.json', query });
  const related = jsonOf(reply, z.object({ related_tags: z.array(relatedTag) })).related_tags;
  const cast = new Map<string, Character>();
  for (const { tag, overlap_coefficient } of related.sort((a, b) => b.tag.post_count - a.tag.post_count)) {
    const label = describeTag(withoutQualifier(tag.name), null).name;
    if (overlap_coefficient >= leastOverlap && !cast.has(label)) cast.set(label, { label, query: tag.name });
  }
  const titles = [describeTag(withoutQualifier(series), null).name];
  return { titles, entries: [series], characters: [...cast.values()], isPartial: related.length >= limit };
}
