import { enableCompileCache } from 'node:module';
import { constants, getPriority, setPriority } from 'node:os';
import workerpool from 'workerpool';
import type { Task } from './task.ts';

const mostIdleBytes = 800 * 2 ** 20;

enableCompileCache();
// A higher number is a lower priority, and only root may go back.
if (process.argv.includes('--yielding'))
  setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
// Ctrl-C reaches the whole process group; the engine decides what stops.
process.on('SIGINT', () => undefined);
process.on('disconnect', () => process.exit());

workerpool.worker({
  async run(moduleUrl: string, name: string, input: unknown): Promise<unknown> {
    const exported = (await import(moduleUrl)) as Record<string, Task<unknown, unknown> | undefined>;
    const task = exported[name];
    if (!task) throw new Error(`${moduleUrl} does not export the task ${name}.`);
    try {
      return await task.run(input, (progress) => workerpool.workerEmit(progress));
    } finally {
      // The next task may go to another worker, while this one sits on gigabytes that it has done with.
      if (process.memoryUsage.rss() > mostIdleBytes) setImmediate(() => globalThis.gc?.());
    }
  },
});
