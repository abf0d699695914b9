import type { Hit, TagChoice } from '../../../shared/collect.ts';
import type { Web } from '../net/web.ts';

export interface Session {
  web: Web;
  signal: AbortSignal;
}

export interface Query {
  /** The name alone, for sources that search by tag. */
  name: string;
  /** The name with any extra words. */
  words: string;
  /** The extra words alone, which usually name the series. */
  series?: string;
}

/** Where the next page starts. It is stored, so that a search can resume. */
export type Cursor = Record<string, string | number>;

export interface Page {
  hits: Hit[];
  next: Cursor | null;
  /** Results that were not trusted, and the end of the sentence "N results were left out because…". */
  leftOut?: { count: number; because: string };
  /** Something that was guessed, as a sentence. */
  caveat?: string;
  /** On a tag source's first page. */
  choice?: TagChoice;
}

/** Fetches one page of results; a null cursor means the first. Anything but results is a `WebProblem`. */
export type Source = (session: Session, query: Query, cursor: Cursor | null) => Promise<Page>;
