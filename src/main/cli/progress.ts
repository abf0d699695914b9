import type { Progress } from '../../shared/jobs.ts';
import { roughDuration } from '../../shared/text.ts';
import { videoProgressOf } from '../../shared/video-progress.ts';
import { TimeLeft } from '../jobs/time-left.ts';
import { printable } from './output.ts';

const clearLine = '\r\x1b[K';

/** Progress on standard error: one line that updates on a terminal, a line now and then in a log. */
export class ProgressLine {
  readonly #timeLeft = new TimeLeft();
  readonly #intervalMs = process.stderr.isTTY ? 100 : 2000;
  #shownAt = performance.now();

  readonly report = (progress: Progress): void => {
    if (performance.now() - this.#shownAt < this.#intervalMs) return;
    this.#shownAt = performance.now();
    const { done, total, detail = 'Working' } = progress;
    const seconds = this.#timeLeft.seconds(progress);
    const amount = total > 0 ? `${Math.floor(done)} of ${total}` : Math.floor(done);
    const inAll = videoProgressOf(progress)?.secondsLeft;
    const line = printable(
      `${detail}: ${amount}${seconds === null ? '' : `, ${roughDuration(seconds)} left`}` +
        (inAll ? `; ${roughDuration(inAll)} in all` : ''),
    );
    process.stderr.write(process.stderr.isTTY ? `${clearLine}${line}` : `${line}\n`);
  };

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write(clearLine);
  }
}
