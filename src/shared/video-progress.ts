import type { Progress } from './jobs.ts';

export interface VideoRow {
  /** From 1. */
  number: number;
  name: string;
  state: 'waiting' | 'reading' | 'read' | 'failed';
  /** From 0 to 1. */
  share: number;
  /** Until it has been read. Null once it has, and until there is a pace to go by. */
  secondsLeft: number | null;
}

/** How far an import of several videos has got. */
export interface VideoProgress {
  /** All of them, or those around the one that is being read. */
  videos: VideoRow[];
  count: number;
  secondsLeft: number | null;
}

export function videoProgressOf({ live }: Progress): VideoProgress | undefined {
  return typeof live === 'object' && live !== null && 'videos' in live ? (live as VideoProgress) : undefined;
}
