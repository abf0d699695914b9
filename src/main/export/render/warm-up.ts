// It imports little, so that a command can call it before it loads the rest of the export.
import type { Pool } from '../../jobs/pool.ts';
import { defineTask } from '../../jobs/task.ts';

export const loadRenderer = defineTask(import.meta.url, 'loadRenderer', async () => {
  await import('./tasks.ts');
  (await import('../../vision/pixels/simd.ts')).simd();
});

/** The workers start up while the export is being planned. */
export function warmUpWorkers(pool: Pool): void {
  for (let worker = 0; worker < pool.size; worker++) pool.run(loadRenderer, undefined).catch(() => undefined);
}
