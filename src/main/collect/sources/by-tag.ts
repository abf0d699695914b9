// Works out which of a booru's tags a name means. One word is often a thing, an artist and a dozen characters.
import { WebProblem } from '../problems.ts';
import type { Cursor, Page, Query, Session, Source } from './source.ts';
import { likelyTags, tagFor } from './tags.ts';
import { countShared, wordsOf } from './words.ts';

export interface KnownTag {
  tag: string;
  /** As boorus number them. */
  category: number | null;
  pictures: number;
  /** The other name under which it was found. */
  alias?: string | null;
}

export interface TagPage extends Page {
  /** For each post, its tags that may name a series. */
  series: string[];
}

export interface Booru {
  posts(session: Session, tag: string, cursor: Cursor | null): Promise<TagPage>;
  /** The tags that hold this text, or are known by it. */
  lookUp(session: Session, text: string): Promise<KnownTag[]>;
}

const categories = { series: 3, character: 4 };
/** Each costs a request. */
const mostTried = 6;

const withoutQualifier = (tag: string): string => tag.replace(/_\(.*/, '');
const hasPosts = ({ hits, next, leftOut }: Page): boolean =>
  next !== null || hits.length + (leftOut?.count ?? 0) > 0;

/** A booru that cannot look tags up can still be searched. */
async function lookUp(booru: Booru, session: Session, text: string, category: number): Promise<KnownTag[]> {
  try {
    return (await booru.lookUp(session, text)).filter((known) => known.category === category);
  } catch (error) {
    if (error instanceof WebProblem && ['changed', 'refused', 'unavailable'].includes(error.kind)) return [];
    throw error;
  }
}

/** The characters whose names have all of these words: one of exactly that tag first, then the best known. */
async function charactersNamed(booru: Booru, session: Session, name: string): Promise<string[]> {
  const words = wordsOf(name);
  const isNamed = (tag?: string | null): boolean =>
    words.every((word) => wordsOf(withoutQualifier(tag ?? '')).includes(word));
  const isExact = ({ tag }: KnownTag): number => Number(tag === tagFor(name));
  const found = (await lookUp(booru, session, name, categories.character))
    .filter(({ tag, alias }) => isNamed(tag) || isNamed(alias))
    .sort((a, b) => isExact(b) - isExact(a) || b.pictures - a.pictures);
  return [...new Set(found.map(({ tag }) => tag))];
}

/** The booru's own tag for a series, and a test of whether some tags name it, by that or by the user's words. */
async function seriesNamed(booru: Booru, session: Session, series: string) {
  const [{ tag = tagFor(series) } = {}] = await lookUp(booru, session, series, categories.series);
  const titles = [series, withoutQualifier(tag)].map(wordsOf);
  const isIn = (tags: string): boolean =>
    titles.some((words) => words.length > 0 && countShared(words, tags) > words.length / 2);
  return { tag: withoutQualifier(tag), isIn };
}

async function firstPage(booru: Booru, session: Session, { name, series }: Query): Promise<Page> {
  const tried = new Map<string, TagPage>();
  const pageOf = async (tag: string): Promise<TagPage> =>
    tried.get(tag) ?? tried.set(tag, await booru.posts(session, tag, null)).get(tag)!;
  async function choose(
    tags: string[],
    fits: (page: TagPage) => boolean,
    among: string[],
  ): Promise<Page | undefined> {
    for (const tag of tags.slice(0, mostTried)) {
      const page = await pageOf(tag);
      const others = among.filter((other) => other !== tag).slice(0, mostTried);
      if (hasPosts(page) && fits(page)) return { ...page, choice: { tag, others } };
    }
    return undefined;
  }

  const asWritten = () => choose(likelyTags(name), () => true, []);
  const isOneWord = !tagFor(name).includes('_');
  const written = isOneWord ? undefined : await asWritten();
  if (written) return written;

  const characters = await charactersNamed(booru, session, name);
  if (series && characters.length > 0) {
    const { tag, isIn } = await seriesNamed(booru, session, series);
    const qualified = characters.filter((one) => isIn(one.slice(withoutQualifier(one).length)));
    const isMostlyIn = (page: TagPage): boolean => page.series.filter(isIn).length > page.series.length / 2;
    const fromSeries =
      (await choose(qualified, () => true, characters)) ??
      (await choose(characters, isMostlyIn, characters)) ??
      // A look-up gives only the best known of a common name.
      (await choose([`${tagFor(name)}_(${tag})`], isMostlyIn, characters));
    if (fromSeries) return fromSeries;
  }
  const bestKnown = await choose(characters, () => true, characters);
  if (bestKnown && !series) return bestKnown;
  if (bestKnown)
    return { ...bestKnown, caveat: `it knows no ${name} from "${series}", so the best-known one was taken.` };
  const unknown = await asWritten();
  if (unknown)
    return {
      ...unknown,
      caveat: `it lists no character called ${name}, so the tag may mean something else.`,
    };
  throw new WebProblem('no-results', `for the tag ${[...tried.keys()].join(' or ')}`);
}

/** The tag that the first page settles on is kept in the cursor. */
export function byTag(booru: Booru): Source {
  return async (session, query, cursor) => {
    const { hits, next, leftOut, choice, caveat } = await (cursor
      ? booru.posts(session, String(cursor.tag), cursor)
      : firstPage(booru, session, query));
    return {
      hits,
      leftOut,
      choice,
      caveat,
      next: next && { ...next, tag: choice?.tag ?? String(cursor?.tag) },
    };
  };
}
