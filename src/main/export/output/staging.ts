import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readdir, realpath, rm } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { codeOf, reasonOf, UserError } from '../../base/errors.ts';
import { isInside } from '../../base/files.ts';
import { renamePatiently } from '../../base/rename.ts';
import { cardFiles } from '../card/files.ts';
import type { EditedCaptions } from './captions.ts';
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

type Move = [from: string, to: string];

/** All of them or none. */
async function moveAll(moves: Move[]): Promise<void> {
  const done: Move[] = [];
  try {
    for (const move of moves) {
      await renamePatiently(...move);
      done.unshift(move);
    }
  } catch (error) {
    for (const [from, to] of done) await renamePatiently(to, from);
    throw error;
  }
}

/** The manifest comes last, since it is what marks a folder as a whole export. */
async function entryMoves(from: string, to: string): Promise<Move[]> {
  const isManifest = (name: string) => Number(name === cardFiles.manifest);
  const names = (await readdir(from)).sort((a, b) => isManifest(a) - isManifest(b));
  return names.map((name) => [join(from, name), join(to, name)]);
}

async function swapIn(finished: string, target: string, aside: string): Promise<void> {
  if (!existsSync(target)) return moveAll([[finished, target]]);
  // A shell that stands in the folder would be left in a deleted one, and on Windows it forbids the move.
  if (!isInside(target, process.cwd())) {
    try {
      return await moveAll([
        [target, aside],
        [finished, target],
      ]);
    } catch (error) {
      if (!/^(EPERM|EBUSY)$/.test(codeOf(error) ?? '')) throw error;
    }
  }
  await mkdir(aside);
  await moveAll([...(await entryMoves(target, aside)).reverse(), ...(await entryMoves(finished, target))]);
}

/** Lets `write` fill a hidden folder beside the destination, which takes the destination's place once it is whole. */
export async function withOutputFolder<Result>(
  destination: string,
  signal: AbortSignal,
  write: (out: OutputFolder, folder: string, editedCaptions: EditedCaptions) => Promise<Result>,
): Promise<Result> {
  const folder = resolve(destination);
  const target = existsSync(folder) ? await realpath(folder) : folder;
  const earlier = await requireReplaceable(target);
  if (!existsSync(dirname(target))) await mkdir(dirname(target), { recursive: true });
  await clearLeftovers(dirname(target));

  const mark = randomBytes(4).toString('hex');
  const scratch = join(dirname(target), `.faceset-partial-${process.pid}-${mark}`);
  scratchInUse.add(basename(scratch));
  try {
    const out = new OutputFolder(join(scratch, 'new'), signal);
    out.makeFolder('.');
    const result = await write(out, folder, earlier.editedCaptions);
    // A long export gives people time to put things there.
    await earlier.requireUnchanged();
    signal.throwIfAborted();
    await swapIn(out.root, target, join(scratch, 'old')).catch(async (cause: unknown) => {
      const beside = `${target}-${mark}`;
      await renamePatiently(out.root, beside);
      throw new UserError(`Cannot replace ${folder}: ${reasonOf(cause)}. The export is in ${beside}.`, {
        cause,
      });
    });
    return result;
  } finally {
    scratchInUse.delete(basename(scratch));
    // What cannot be removed now is a leftover for the next run, and must not hide the real outcome.
    await remove(scratch).catch(() => undefined);
  }
}
