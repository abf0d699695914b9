import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';
import { hasData } from './needs.ts';

const sharedFolder = resolve(import.meta.dirname, '../../../shared/data');

/** For tests on real pictures: `describe.skipIf(!hasSharedData)`. */
export const hasSharedData = hasData(sharedFolder);
export const sharedData = (...parts: string[]) => join(sharedFolder, ...parts);

/** A folder that is removed when the running test ends. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'faceset-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}
