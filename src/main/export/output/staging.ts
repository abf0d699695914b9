import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readdir, realpath, rename, rm } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { codeOf } from '../../base/errors.ts';
import { OutputFolder } from './output-folder.ts';
import { requireReplaceable } from './replaceable.ts';

const scratchName = /^\.faceset-partial-(\d+)-[\da-f]{8}$/;
const scratchInUse = new Set<string>();

const remove = (folder: string) => rm(folder, { recursive: true, force: true, maxRetries: 3 });

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** Removes what killed exports left in this folder, sparing those that are still being written. */
async function clearLeftovers(parent: string): Promise<void> {
  for (const name of await readdir(parent)) {
    const pid = Number(scratchName.exec(name)?.[1]);
    const isLeftover = pid === process.pid ? !scratchInUse.has(name) : pid > 0 && !isRunning(pid);
    // In a shared folder it may be another user's.
    if (isLeftover) await remove(join(parent, name)).catch(() => undefined);
  }
}

async function swapIn(finished: string, target: string, aside: string): Promise<void> {
  const isReplacing = existsSync(target);
  if (isReplacing) await rename(target, aside);
  try {
    await rename(finished, target);
  } catch (error) {
    if (isReplacing) await rename(aside, target);
    throw error;
  }
}

/** Lets `write` fill a hidden folder beside the destination, which takes the destination's place once it is whole. */
export async function withOutputFolder<Result>(
  destination: string,
  signal: AbortSignal,
  write: (out: OutputFolder, folder: string) => Promise<Result>,
): Promise<Result> {
  const folder = resolve(destination);
  const target = existsSync(folder) ? await realpath(folder) : folder;
  await requireReplaceable(target);
  if (!existsSync(dirname(target))) await mkdir(dirname(target), { recursive: true });
  await clearLeftovers(dirname(target));

  const scratch = join(dirname(target), `.faceset-partial-${process.pid}-${randomBytes(4).toString('hex')}`);
  scratchInUse.add(basename(scratch));
  try {
    const out = new OutputFolder(join(scratch, 'new'), signal);
    out.makeFolder('.');
    const result = await write(out, folder);
    // A long export gives people time to put things there.
    await requireReplaceable(target);
    signal.throwIfAborted();
    await swapIn(out.root, target, join(scratch, 'old'));
    return result;
  } finally {
    scratchInUse.delete(basename(scratch));
    // What cannot be removed now is a leftover for the next run, and must not hide the real outcome.
    await remove(scratch).catch(() => undefined);
  }
}
