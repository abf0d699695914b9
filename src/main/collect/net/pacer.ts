import { setTimeout } from 'node:timers/promises';
import { roughDuration } from '../../../shared/text.ts';
import { WebProblem } from '../problems.ts';

export interface Clock {
  now(): number;
  sleep(milliseconds: number, signal: AbortSignal): Promise<void>;
}

export const realClock: Clock = {
  now: Date.now,
  sleep: (milliseconds, signal) => setTimeout(milliseconds, undefined, { signal }),
};

/** A host that asks for more patience than this is reported, not waited for. */
const longestWaitMs = 90_000;

/** `Retry-After` holds seconds or a date. */
export function retryAfterMs(header: string | null, now: number): number | null {
  if (header === null) return null;
  const wait = /^\d+(\.\d+)?$/.test(header) ? Number(header) * 1000 : Date.parse(header) - now;
  return Number.isNaN(wait) ? null : Math.max(0, wait);
}

/** Keeps the requests to each service or host apart. */
export class Pacer {
  readonly #clock: Clock;
  readonly #freeAt = new Map<string, number>();
  readonly #latest = new Map<string, Promise<unknown>[]>();

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  async turn(key: string, intervalMs: number, signal: AbortSignal): Promise<void> {
    // Asked again after each sleep: another request may have taken the turn, or been told to hold off.
    for (let wait = this.#waitFor(key); wait > 0; wait = this.#waitFor(key)) {
      if (wait > longestWaitMs)
        throw new WebProblem('rate-limited', `it asks for a wait of ${roughDuration(wait / 1000)}`);
      await this.#clock.sleep(wait, signal);
    }
    this.holdOff(key, intervalMs);
  }

  /** Starts the work once no more than `atOnce` under this key, itself included, would be running. */
  oneOf<Result>(key: string, atOnce: number, work: () => Promise<Result>): Promise<Result> {
    const latest = this.#latest.get(key) ?? [];
    const result = Promise.resolve(latest.at(-atOnce)).then(work);
    // Only the end is kept, and not the bytes that came.
    const ended = Promise.allSettled([result]).then(() => undefined);
    this.#latest.set(key, [...latest, ended].slice(-atOnce));
    return result;
  }

  holdOff(key: string, milliseconds: number): void {
    this.#freeAt.set(key, this.#clock.now() + Math.max(milliseconds, this.#waitFor(key)));
  }

  #waitFor(key: string): number {
    return (this.#freeAt.get(key) ?? 0) - this.#clock.now();
  }
}
