export interface Progress {
  done: number;
  /** Zero while the amount of work is unknown. */
  total: number;
  /** What is happening now, in a few words. */
  detail?: string;
  /** Interim results for a screen that draws the job as it runs. */
  live?: unknown;
}

export type JobState = 'waiting' | 'running' | 'finished' | 'cancelled' | 'failed';

export interface Job extends Progress {
  id: string;
  kind: string;
  title: string;
  state: JobState;
  secondsLeft: number | null;
  /** Housekeeping that is worth showing only if it is slow or fails. */
  quiet: boolean;
  result?: unknown;
  error?: string;
}

/** What a call that starts a job returns. `result` is never set; it carries the type to the client. */
export interface JobHandle<Result> {
  jobId: string;
  result?: Result;
}

export function isActive({ state }: Job): boolean {
  return state === 'waiting' || state === 'running';
}
