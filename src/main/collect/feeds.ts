import { searchWords, serviceTitles } from '../../shared/collect.ts';
import type { Hit, Problem, SourceId, TagChoice } from '../../shared/collect.ts';
import { counted } from '../../shared/text.ts';
import { describeProblem, isPassing, WebProblem } from './problems.ts';
import type { Search } from './searches.ts';
import { sources } from './sources/index.ts';
import type { Cursor, Page, Query, Session } from './sources/source.ts';

/** Bing repeats itself at the end of its results, and a booru's page may hold nothing that passes the filters. */
const mostBarrenPages = 2;

/** Sources that turned one name away, and are not asked again for the rest of the list. */
export type Halted = Map<SourceId, Problem>;

export function problemOf(source: SourceId, problem: WebProblem): Problem {
  return { source, kind: problem.kind, message: describeProblem(serviceTitles[source], problem) };
}

/** How far one source has been read for one name. Without a source, it holds only the hits that it was given. */
class Feed {
  readonly source: SourceId | null;
  readonly waiting: Hit[] = [];
  taken = 0;
  problem: Problem | undefined;
  choice: TagChoice | undefined;
  readonly #query: Query;
  readonly #seen = new Set<string>();
  readonly #leftOut = new Map<string, number>();
  readonly #caveats = new Set<string>();
  #cursor: Cursor | null = null;
  #barrenPages = 0;
  #hasEnded = false;

  constructor(source: SourceId | null, query: Query) {
    this.source = source;
    this.#query = query;
  }

  get mayGiveLater(): boolean {
    return !this.#hasEnded && this.problem !== undefined && isPassing(this.problem.kind);
  }

  get remarks(): string[] {
    const title = this.source && serviceTitles[this.source];
    return [
      ...[...this.#caveats].map((caveat) => `${title}: ${caveat}`),
      ...[...this.#leftOut].map(
        ([why, count]) => `${counted(count, 'result')} from ${title} left out, because ${why}.`,
      ),
    ];
  }

  takePage({ hits, next, choice, leftOut = {}, caveats = [] }: Page): void {
    const before = this.#seen.size;
    for (const hit of hits) if (!this.#seen.has(hit.url) && this.#seen.add(hit.url)) this.waiting.push(hit);
    this.#barrenPages = this.#seen.size > before ? 0 : this.#barrenPages + 1;
    this.#cursor = next;
    this.choice ??= choice;
    for (const caveat of caveats) this.#caveats.add(caveat);
    for (const [why, count] of Object.entries(leftOut))
      if (count > 0) this.#leftOut.set(why, count + (this.#leftOut.get(why) ?? 0));
    this.#hasEnded = next === null || this.#barrenPages >= mostBarrenPages;
    if (this.source && this.#hasEnded && this.#seen.size === 0)
      this.problem ??= problemOf(this.source, new WebProblem('no-results', `for "${this.#query.words}"`));
  }

  /** Reads on if its hits are used up. A problem ends this feed alone. */
  async refill(session: Session, halted: Halted): Promise<void> {
    const { source } = this;
    while (source && !this.#hasEnded && this.waiting.length === 0 && !(this.problem ??= halted.get(source))) {
      try {
        this.takePage(await sources[source](session, this.#query, this.#cursor));
      } catch (error) {
        if (!(error instanceof WebProblem)) throw error;
        this.problem = problemOf(source, error);
        if (['blocked', 'rate-limited', 'offline'].includes(error.kind)) halted.set(source, this.problem);
      }
    }
  }
}

/** The first holds the hits that the search was given. */
export function feedsFor({ wording, sources, hits, google }: Search, label: string): Feed[] {
  const { query, extraWords, series: titles = [] } = wording;
  const series = [...new Set(extraWords ? [extraWords, ...titles] : titles)];
  const asked = { label, name: query ?? label, words: searchWords({ label, query }, extraWords), series };
  const given = new Feed(google === undefined ? null : 'google', asked);
  if (google && google !== 'no-results') given.problem = problemOf('google', new WebProblem(google));
  given.takePage({ hits, next: null });
  return [given, ...sources.filter((id) => id !== given.source).map((id) => new Feed(id, asked))];
}
