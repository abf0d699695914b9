import type { Tag } from '../../../shared/collect.ts';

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
