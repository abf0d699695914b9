// On Windows a rename fails for as long as a virus scanner, the indexer or Explorer holds the file, or one inside it.
import { renameSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';
import { codeOf } from './errors.ts';

const firstWaitMs = 10;

/** How long to wait before the next try: twice as long each time. Throws the error when waiting is of no use. */
function waitAfter(error: unknown, failures: number, mostFailures: number): number {
  const isHeld = process.platform === 'win32' && /^(EPERM|EBUSY|EACCES)$/.test(codeOf(error) ?? '');
  if (!isHeld || failures >= mostFailures) throw error;
  return firstWaitMs * 2 ** failures;
}

/** Keeps trying for 20 seconds, since scanning a folder of new files takes that long. */
export async function renamePatiently(from: string, to: string): Promise<void> {
  for (let failures = 0; ; failures++) {
    try {
      return await rename(from, to);
    } catch (error) {
      await setTimeout(waitAfter(error, failures, 11));
    }
  }
}

/** Blocks for two and a half seconds at most. */
export function renamePatientlySync(from: string, to: string): void {
  for (let failures = 0; ; failures++) {
    try {
      return renameSync(from, to);
    } catch (error) {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, waitAfter(error, failures, 8));
    }
  }
}
