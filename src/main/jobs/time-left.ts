import type { Progress } from '../../shared/jobs.ts';

const windowMs = 15_000;
const shortestSpanMs = 1000;

/** Estimates from the recent rate, so start-up and earlier stages do not skew it. */
export class TimeLeft {
  #samples: { at: number; done: number }[] = [];

  seconds({ done, total }: Progress, now = performance.now()): number | null {
    if (done === 0 || total === 0 || done < (this.#samples.at(-1)?.done ?? 0)) this.#samples = [];
    if (done === 0 || total === 0) return null;
    this.#samples.push({ at: now, done });
    while (this.#samples.length > 2 && now - this.#samples[0]!.at > windowMs) this.#samples.shift();
    const first = this.#samples[0]!;
    if (now - first.at < shortestSpanMs || done === first.done) return null;
    return (Math.max(0, total - done) * (now - first.at)) / (done - first.done) / 1000;
  }
}
