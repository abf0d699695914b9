import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packagePath } from '../../src/main/base/locations.ts';

export const isQuick = process.argv.includes('--quick');
const named = process.argv.slice(2).filter((word) => !word.startsWith('-'));
/** Naming parts after a benchmark runs only those. */
export const wants = (part: string): boolean => named.length === 0 || named.includes(part);
export const facesetBin = packagePath('bin/faceset.js');

export async function seconds(work: () => unknown): Promise<number> {
  const began = performance.now();
  await work();
  return (performance.now() - began) / 1000;
}

export async function medianSeconds(work: () => unknown, runs = 5): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run < runs; run++) times.push(await seconds(work));
  return times.sort((a, b) => a - b)[runs >> 1]!;
}

/** The shortest time of each, over rounds in which they take turns, so that a busy moment favours none. */
export async function bestOfTurns(...measures: (() => Promise<number>)[]): Promise<number[]> {
  const best = measures.map(() => Infinity);
  for (let round = 0; round < (isQuick || process.argv.includes('--once') ? 1 : 3); round++)
    for (const [at, measure] of measures.entries()) best[at] = Math.min(best[at]!, await measure());
  return best;
}

export function faceset(args: string[], env: Record<string, string> = {}): void {
  const { status, stderr } = spawnSync(process.execPath, [facesetBin, ...args], {
    env: { ...process.env, ...env },
  });
  if (status !== 0) throw new Error(`faceset ${args.join(' ')}: ${stderr}`);
}

const scratchFolders: string[] = [];
process.once('exit', () =>
  scratchFolders.forEach((folder) => rmSync(folder, { recursive: true, force: true })),
);

/** A folder that lasts until the benchmark ends. */
export function scratchFolder(): string {
  scratchFolders.push(mkdtempSync(join(tmpdir(), 'faceset-bench-')));
  return scratchFolders.at(-1)!;
}
