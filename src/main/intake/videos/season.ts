import { statSync } from 'node:fs';
import type { Progress } from '../../../shared/jobs.ts';
import { fileNameOf } from '../../../shared/text.ts';
import type { VideoProgress, VideoRow } from '../../../shared/video-progress.ts';
import type { NamedFile } from '../steps.ts';

const mostRows = 26;
/** The first seconds are spent on starting. */
const shortestSpanMs = 3000;

function sizeOf(file: string): number {
  try {
    return statSync(file).size;
  } catch {
    return 0;
  }
}

/** The progress of an import's videos. Their lengths are not known until they are opened, so it goes by their sizes. */
export class Season {
  readonly #videos: { name: string; size: number; hasFailed?: boolean }[];
  #at = 0;
  #bytesFromHere: number;
  /** Of the current video, once it has reported. */
  #last: { share: number; now: number } | undefined;
  /** Neither a video that is passed over nor the part before a bookmark counts towards the pace. */
  readonly #pace = { bytes: 0, milliseconds: 0 };

  constructor(files: NamedFile[]) {
    this.#videos = files.map(({ source, file }) => ({ name: fileNameOf(source), size: sizeOf(file) }));
    this.#bytesFromHere = this.#videos.reduce((sum, { size }) => sum + size, 0);
  }

  /** Takes the progress of the current video, and adds that of all. */
  report({ done, total }: Progress, now = performance.now()): Progress {
    const [videos, at] = [this.#videos, this.#at];
    const { name, size } = videos[at]!;
    const share = total > 0 ? Math.min(1, done / total) : 0;
    if (this.#last) {
      this.#pace.bytes += (share - this.#last.share) * size;
      this.#pace.milliseconds += now - this.#last.now;
    }
    this.#last = { share, now };
    const detail = `Following faces in ${name}`;
    if (videos.length === 1) return { done, total, detail };
    const live: VideoProgress = {
      videos: this.#rows(share),
      count: videos.length,
      secondsLeft: this.#secondsFor(this.#bytesFromHere - share * size),
    };
    return { done, total, detail: `${detail} (${at + 1} of ${videos.length})`, live };
  }

  next({ hasFailed }: { hasFailed: boolean }): void {
    const video = this.#videos[this.#at++]!;
    video.hasFailed = hasFailed;
    this.#bytesFromHere -= video.size;
    this.#last = undefined;
  }

  #secondsFor(bytesLeft: number): number | null {
    const { bytes, milliseconds } = this.#pace;
    return milliseconds < shortestSpanMs || bytes <= 0 ? null : (bytesLeft * milliseconds) / bytes / 1000;
  }

  #rows(currentShare: number): VideoRow[] {
    const first = Math.max(0, Math.min(this.#at - 3, this.#videos.length - mostRows));
    let bytesLeft = 0;
    return this.#videos.slice(first, first + mostRows).map(({ name, size, hasFailed }, index): VideoRow => {
      const at = first + index;
      const row = { number: at + 1, name };
      if (at < this.#at) return { ...row, state: hasFailed ? 'failed' : 'read', share: 1, secondsLeft: null };
      const [state, share] =
        at === this.#at ? (['reading', currentShare] as const) : (['waiting', 0] as const);
      bytesLeft += (1 - share) * size;
      return { ...row, state, share, secondsLeft: this.#secondsFor(bytesLeft) };
    });
  }
}
