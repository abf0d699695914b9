import type { Cast, Hit, TagChoice } from '../../../shared/collect.ts';
import type { Web } from '../net/web.ts';

export interface Session {
  web: Web;
  signal: AbortSignal;
}

export interface Query {
  label: string;
  /** The label, or what the user put in its place: other words, a tag or a Wikidata id. */
  name: string;
  /** The name with any extra words, for sources that search text. */
  words: string;
  /** The titles of the name's series, or else the extra words. */
  series: string[];
}

/** Where the next page starts. */
export type Cursor = Record<string, string | number>;

export interface Page {
  hits: Hit[];
  next: Cursor | null;
  /** How many results were not trusted, by the end of the sentence "N results were left out because…". */
  leftOut?: Record<string, number>;
  /** What was guessed, a sentence each. */
  caveats?: string[];
  /** Whom the source took the name to mean. */
  choice?: TagChoice;
}

export type FoundCast = Omit<Cast, 'series' | 'names'>;

/** Fetches one page of results; a null cursor means the first. Anything but results is a `WebProblem`. */
export type Source = (session: Session, query: Query, cursor: Cursor | null) => Promise<Page>;
