import type { Hit, ProblemKind } from './collect.ts';

/** Google's page ends after about this many results. */
export const mostGoogleHits = 400;

export interface GoogleRequest {
  query: string;
  /** Stop scrolling at this many results. */
  limit: number;
}

export const googleProblems = [
  'blocked',
  'rate-limited',
  'changed',
  'offline',
  'no-results',
  'unavailable',
  'closed',
] as const satisfies ProblemKind[];
export type GoogleProblem = (typeof googleProblems)[number];

export interface GoogleOutcome {
  /** What was read, even if a problem then ended the search. */
  hits: Hit[];
  problem: GoogleProblem | null;
}

/** A result's link, `/imgres?imgurl=…&imgrefurl=…`, names the full-size picture and its page. */
export function hitFromResultLink(link: string): Hit | null {
  const query = /\/imgres\?([^#]*)/.exec(link)?.[1];
  const fields = new URLSearchParams(query);
  const url = fields.get('imgurl');
  return url ? { url, page: fields.get('imgrefurl') } : null;
}
