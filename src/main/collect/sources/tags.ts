import type { Tag } from '../../../shared/collect.ts';
import { WebProblem } from '../problems.ts';
import type { Cursor, Page, Session, Source } from './source.ts';

/** Always one tag, never an operator: `Hatsune Miku` is `hatsune_miku`. */
export function tagFor(name: string): string {
  return name
    .trim()
    .toLowerCase()
    .replace(/\s+/g, '_')
    .replace(/^[-~]+/, '');
}

export function describeTag(tag: string, pictures: number | null): Tag {
  const name = tag.replaceAll('_', ' ').replace(/(?<=^|[ (])[a-z]/g, (letter) => letter.toUpperCase());
  return { tag, name, pictures };
}

/** Boorus put Japanese family names first, and most other places put them last. */
export function likelyTags(name: string): string[] {
  const tag = tagFor(name);
  return [...new Set([tag, tag.replace(/^([^_(]+)_([^_(]+)$/, '$2_$1')])];
}

/** Boorus also hold video, Flash and zip files. */
export function isStill(url: string): boolean {
  return /\.(jpe?g|png|webp|avif)(\?|$)/i.test(url);
}

type TagSearch = (session: Session, tag: string, cursor: Cursor | null) => Promise<Page>;

/** Settles on the first likely tag that has posts, and keeps it in the cursor. */
export function byTag(search: TagSearch): Source {
  return async (session, { name }, cursor) => {
    const tags = cursor ? [String(cursor.tag)] : likelyTags(name);
    for (const tag of tags) {
      const { hits, next } = await search(session, tag, cursor);
      if (cursor || next || hits.length > 0) return { hits, next: next && { ...next, tag } };
    }
    throw new WebProblem('no-results', `for the tag ${tags.join(' or ')}`);
  };
}
