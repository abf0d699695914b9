import { defineTask } from '../../src/main/jobs/task.ts';

export const crash = defineTask(import.meta.url, 'crash', () => process.kill(process.pid, 'SIGKILL'));

export const hang = defineTask(import.meta.url, 'hang', (_: null, report) => {
  report({ done: 0, total: 1 });
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
});

export const double = defineTask(import.meta.url, 'double', (values: Float32Array) =>
  values.map((value) => value * 2),
);
