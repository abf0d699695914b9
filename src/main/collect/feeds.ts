import { serviceTitles, type Problem, type SourceId } from '../../shared/collect.ts';
import type { Project } from '../project/project.ts';
import { addHits, hasWaitingHits } from './hits.ts';
import { describeProblem, WebProblem } from './problems.ts';
import { saveSearch, type Feed, type Search } from './searches.ts';
import { sources } from './sources/index.ts';
import type { Page, Session } from './sources/source.ts';

/** Bing repeats itself at the end of its results, and a booru's page may hold nothing that passes the filters. */
const mostBarrenPages = 2;

/** Sources that turned one name away, and are not asked again for the rest of the list. */
export type Halted = Map<SourceId, Problem>;

export function newFeed(source: SourceId): Feed {
  return { source, cursor: null, hits: 0, barrenPages: 0, ended: false, problem: null };
}

export function problemOf(source: SourceId, problem: WebProblem): Problem {
  return { source, kind: problem.kind, message: describeProblem(serviceTitles[source], problem) };
}

export function takePage(
  project: Project,
  search: Search,
  feed: Feed,
  { hits, next, choice, leftOut, caveat }: Page,
): void {
  project.db.transaction(() => {
    const fresh = addHits(project, search, hits, feed.source, feed.hits);
    // Hits that another source gave first still show that this one has results.
    feed.hits += hits.length;
    feed.barrenPages = fresh > 0 ? 0 : feed.barrenPages + 1;
    feed.cursor = next;
    feed.choice ??= choice;
    feed.caveat ??= caveat;
    if (leftOut?.count) feed.leftOut = { ...leftOut, count: leftOut.count + (feed.leftOut?.count ?? 0) };
    feed.ended = next === null || feed.barrenPages >= mostBarrenPages;
    if (feed.ended && feed.hits === 0)
      feed.problem ??= problemOf(feed.source, new WebProblem('no-results', `for "${search.query.words}"`));
    saveSearch(project, search);
  });
}

async function refill(
  project: Project,
  session: Session,
  search: Search,
  feed: Feed,
  halted: Halted,
): Promise<void> {
  while (!feed.ended && !feed.problem && !hasWaitingHits(project, search, feed.source)) {
    feed.problem = halted.get(feed.source) ?? null;
    if (feed.problem) return;
    try {
      takePage(project, search, feed, await sources[feed.source](session, search.query, feed.cursor));
    } catch (error) {
      if (!(error instanceof WebProblem)) throw error;
      feed.problem = problemOf(feed.source, error);
      if (['blocked', 'rate-limited', 'offline'].includes(error.kind)) halted.set(feed.source, feed.problem);
    }
  }
}

/** Reads on in each source whose hits are used up. One source's problem leaves the others working. */
export async function refillFeeds(
  project: Project,
  session: Session,
  search: Search,
  halted: Halted,
): Promise<void> {
  const outcomes = await Promise.allSettled(
    search.feeds.map((feed) => refill(project, session, search, feed, halted)),
  );
  for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  saveSearch(project, search);
}
