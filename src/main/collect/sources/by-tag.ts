// Works out which of a booru's tags a name means. One word is often a thing, an artist and a dozen characters.
import { choiceOf, type Hit, type Tag } from '../../../shared/collect.ts';
import { WebProblem } from '../problems.ts';
import type { Cursor, Page, Query, Session, Source } from './source.ts';
import { countShared, withoutQualifier, wordsOf } from './words.ts';

export interface KnownTag {
  tag: string;
  /** As boorus number them. */
  category?: number | null;
  pictures: number;
  /** The other name under which it was found. */
  alias?: string | null;
  /** Offered only because it is spelt much like the text. */
  isCorrection?: boolean;
}

export interface TagPage extends Page {
  /** `allTags` also has the post's characters and series. */
  hits: (Hit & { allTags: string[] })[];
}

export interface Booru {
  posts(session: Session, tag: string, cursor: Cursor | null): Promise<TagPage>;
  /** The tags that hold this one, or are known by it, in any order. */
  lookUp(session: Session, tag: string): Promise<KnownTag[]>;
}

const categories = { series: 3, character: 4 };
/** Each costs a request. */
const mostTried = 6;

/** Always one tag, never an operator: `Hatsune Miku` is `hatsune_miku`. */
export const tagFor = (name: string): string =>
  name
    .trim()
    .toLowerCase()
    .replace(/\s+/g, '_')
    .replace(/^[-~]+/, '');

export function describeTag(tag: string, pictures: number | null): Tag {
  const name = tag.replaceAll('_', ' ').replace(/(?<=^|[ (])[a-z]/g, (letter) => letter.toUpperCase());
  return { tag, name, pictures };
}

/** Boorus put Japanese family names first, and most other places put them last. */
const bothOrders = (tag: string) => [...new Set([tag, tag.replace(/^([^_(]+)_([^_(]+)$/, '$2_$1')])];
/** Boorus also hold video, Flash and zip files. */
const isStill = ({ url }: Hit): boolean => /\.(jpe?g|png|webp|avif)(\?|$)/i.test(url);

/** Someone else in the character's clothes has the character's tag too. The character in another's clothes is fine. */
function isCosplay(tags: string[], character: string): boolean {
  const dressedAs = tags.filter((tag) => tag.endsWith('_(cosplay)')).map(withoutQualifier);
  if (tags.includes('cosplay_photo') || dressedAs.includes(withoutQualifier(character))) return true;
  return dressedAs.length === 0 && tags.includes('cosplay');
}

/** Those named by exactly these words come first, then the best known. One word is most often part of a name. */
function ranked(found: KnownTag[], name: string, category: number): KnownTag[] {
  const words = wordsOf(withoutQualifier(name));
  const fitOf = (tag?: string | null): number => {
    const own = wordsOf(withoutQualifier(tag ?? ''));
    if (!tag || !words.every((word) => own.includes(word))) return 0;
    return own.length === words.length && (words.length > 1 || category === categories.series) ? 2 : 1;
  };
  const fit = ({ tag, alias }: KnownTag): number => Math.max(fitOf(tag), fitOf(alias));
  return [...new Map(found.map((known) => [known.tag, known])).values()]
    .filter((known) => known.category === category && !known.isCorrection && fit(known) > 0)
    .sort((a, b) => fit(b) - fit(a) || b.pictures - a.pictures);
}

/** The booru's own tag for the first of these titles that it knows. */
export async function seriesTag(
  lookUp: (tag: string) => Promise<KnownTag[]>,
  titles: string[],
): Promise<string | undefined> {
  for (const title of titles) {
    const [best] = ranked(await lookUp(tagFor(title)), title, categories.series);
    if (best) return best.tag;
  }
  return undefined;
}

async function firstPage(booru: Booru, session: Session, { label, name, series }: Query) {
  // A booru that cannot look tags up can still be searched.
  const lookUp = (tag: string): Promise<KnownTag[]> =>
    booru.lookUp(session, tag).catch((error: unknown) => {
      if (error instanceof WebProblem && ['changed', 'refused', 'unavailable'].includes(error.kind))
        return [];
      throw error;
    });
  const written = tagFor(name);
  const isChosen = written.includes('_(') || (name === written && name !== label);
  const spellings = isChosen ? [written] : bothOrders(written);
  const found = (await Promise.all(spellings.map((tag) => lookUp(withoutQualifier(tag))))).flat();
  const characters = ranked(found, written, categories.character);
  const tags = characters.map(({ tag }) => tag);

  const tried = new Map<string, TagPage>();
  const pageOf = async (tag: string): Promise<TagPage> =>
    tried.get(tag) ?? tried.set(tag, await booru.posts(session, tag, null)).get(tag)!;
  async function choose(among: string[], caveats: string[] = [], fits?: (tag: string) => boolean) {
    for (const tag of among.slice(0, mostTried)) {
      const page = await pageOf(tag);
      const hasPosts =
        page.next !== null || page.hits.length > 0 || Object.values(page.leftOut ?? {}).some(Boolean);
      if (!hasPosts || fits?.(tag) === false) continue;
      const chosen = describeTag(tag, found.find((known) => known.tag === tag)?.pictures || null);
      const others = characters.flatMap((one) => (one.tag === tag ? [] : describeTag(one.tag, one.pictures)));
      const choice = choiceOf(chosen, others.slice(0, mostTried));
      return { ...page, choice, caveats: [...caveats, ...(page.caveats ?? [])] };
    }
    return undefined;
  }

  async function fromSeries() {
    const own = await seriesTag(lookUp, series);
    const titles = [...series, withoutQualifier(own ?? '')].map(wordsOf);
    const isIn = (text: string) => titles.some((words) => countShared(words, text) > words.length / 2);
    const mayBeIn = (tag: string) => tag === withoutQualifier(tag) || isIn(tag.slice(tag.indexOf('(')));
    const fits = (tag: string): boolean => {
      if (tags.includes(tag) && tag !== withoutQualifier(tag) && mayBeIn(tag)) return true;
      const { hits } = tried.get(tag)!;
      return (
        hits.filter(({ allTags }) => allTags.some((one) => one !== tag && isIn(one))).length > hits.length / 2
      );
    };
    // A look-up gives only the best known of a common name.
    const unlisted = `${written}_(${withoutQualifier(own ?? tagFor(series[0]!))})`;
    return (await choose(tags.filter(mayBeIn), [], fits)) ?? (await choose([unlisted, ...tags], [], fits));
  }

  async function asWritten() {
    for (const tag of spellings) await pageOf(tag);
    const fullerFirst = spellings.toSorted((a, b) => tried.get(b)!.hits.length - tried.get(a)!.hits.length);
    return choose(fullerFirst, [`it lists no character called ${name}, so the tag may mean something else.`]);
  }

  const elsewhere = `it knows no ${name} from "${series[0]}", so the best-known one was taken.`;
  const page = isChosen
    ? await choose([characters.find(({ alias }) => alias === written)?.tag ?? written])
    : ((series.length > 0 && tags.length > 0 ? await fromSeries() : undefined) ??
      (await choose(tags, series.length > 0 ? [elsewhere] : [])) ??
      (await asWritten()));
  if (page) return page;
  const alike = found.find(({ category }) => category === categories.character);
  const hint = alike && !tried.has(alike.tag) ? ` (it has ${alike.tag}, which is spelt differently)` : '';
  throw new WebProblem('no-results', `for the tag ${[...tried.keys()].join(' or ')}${hint}`);
}

/** The tag that the first page settles on is kept in the cursor. */
export function byTag(booru: Booru): Source {
  return async (session, query, cursor) => {
    const page = await (cursor
      ? booru.posts(session, String(cursor.tag), cursor)
      : firstPage(booru, session, query));
    const tag = page.choice?.tag ?? String(cursor?.tag);
    const own = page.hits.filter(({ allTags }) => !isCosplay(allTags, tag));
    return {
      ...page,
      hits: own.filter(isStill).map(({ allTags, ...hit }) => hit),
      leftOut: { ...page.leftOut, 'of cosplay': page.hits.length - own.length },
      next: page.next && { ...page.next, tag },
    };
  };
}
