import type { ReportProgress } from './task.ts';

/** How long work reports and is stopped, whether the app or the command line runs it. */
export interface JobControl {
  signal: AbortSignal;
  report: ReportProgress;
}

/** The abort reason when a person cancels: the remaining work is dropped. */
export class Cancelled extends Error {
  override message = 'Cancelled.';
}

/** The abort reason when the project closes or the command is interrupted: the remaining work is kept for later. */
export class Interrupted extends Error {
  override message = 'Interrupted.';
}

/** For work that nobody watches or stops. */
export const unwatched: JobControl = { signal: new AbortController().signal, report: () => undefined };
