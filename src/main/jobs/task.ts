import type { Progress } from '../../shared/jobs.ts';

export type ReportProgress = (progress: Progress) => void;

/** A function that runs in a worker process. Input and output may hold typed arrays, but no functions. */
export interface Task<Input, Output> {
  moduleUrl: string;
  name: string;
  run(input: Input, report: ReportProgress): Output | Promise<Output>;
}

/**
 * A worker finds the task by importing its module, so there is no table to keep in step:
 * `export const double = defineTask(import.meta.url, 'double', (n: number) => n * 2)`.
 */
export function defineTask<Input, Output>(
  moduleUrl: string,
  name: string,
  run: Task<Input, Output>['run'],
): Task<Input, Output> {
  return { moduleUrl, name, run };
}
