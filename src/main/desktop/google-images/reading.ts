import type { Hit } from '../../../shared/collect.ts';
import type { GoogleOutcome, GoogleProblem } from '../../../shared/google-images.ts';
import { hitsIn, type PageReading } from './page.ts';

/** Looks in a row that bring nothing new, before the results count as ended or, if there are none, unreadable. */
const patience = { withHits: 5, withoutHits: 12 };

/** Decides, one look at the page after another, when a search is over and how it went. */
export class Reading {
  readonly #limit: number;
  readonly #hits = new Map<string, Hit>();
  #idleLooks = 0;
  #kind: PageReading['kind'] = 'other';

  constructor(limit: number) {
    this.#limit = limit;
  }

  get needsPerson(): boolean {
    return this.#kind === 'captcha' || this.#kind === 'consent';
  }

  get count(): number {
    return this.#hits.size;
  }

  /** Returns the outcome once there is one. A person is waited for as long as they take. */
  look(page: PageReading, httpStatus: number): GoogleOutcome | null {
    this.#kind = page.kind;
    const before = this.count;
    for (const hit of hitsIn(page)) if (!this.#hits.has(hit.url)) this.#hits.set(hit.url, hit);
    this.#idleLooks = this.needsPerson || this.count > before ? 0 : this.#idleLooks + 1;
    if (this.needsPerson) return null;
    if (this.count >= this.#limit) return this.end(null);
    if (httpStatus === 429) return this.end('rate-limited');
    if (httpStatus === 403) return this.end('blocked');
    if (httpStatus >= 500) return this.end('unavailable');
    if (this.count > 0) return this.#idleLooks >= patience.withHits ? this.end(null) : null;
    if (page.kind === 'empty') return this.end('no-results');
    return this.#idleLooks >= patience.withoutHits ? this.end('changed') : null;
  }

  /** Closing the window on a CAPTCHA leaves the search blocked. */
  closed(): GoogleOutcome {
    return this.end(this.#kind === 'captcha' ? 'blocked' : 'closed');
  }

  end(problem: GoogleProblem | null): GoogleOutcome {
    return { hits: [...this.#hits.values()].slice(0, this.#limit), problem };
  }
}
