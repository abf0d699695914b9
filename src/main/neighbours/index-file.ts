// An index in a file: on its way to a worker, or kept for the next start. The file may be lost at any time.
import { mkdir, open, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { putInPlace } from '../base/files.ts';
import { FaceIndex, neighboursEach, type Bearings } from './face-index.ts';
import { readInto } from './hand-over.ts';

interface Header<Note> {
  count: number;
  capacity: number;
  dimensions: number;
  bearings: Bearings;
  note: Note;
}

function arraysOf({ ids, lengths, neighbours, similarities, usedVectors, count }: FaceIndex) {
  const lists = [neighbours, similarities].map((list) => list.subarray(0, count * neighboursEach));
  return [ids.subarray(0, count), lengths.subarray(0, count), usedVectors.scales, usedVectors.data, ...lists];
}

export async function writeIndex(file: string, index: FaceIndex, note: unknown): Promise<void> {
  const { count, room, bearings, vectors } = index;
  const header = JSON.stringify({
    count,
    capacity: count + room,
    dimensions: vectors.dimensions,
    bearings,
    note,
  });
  const partial = `${file}.${process.pid}.partial`;
  try {
    await mkdir(dirname(file), { recursive: true });
    await writeFile(partial, [`${header}\n`, ...arraysOf(index)]);
    await putInPlace(partial, file);
  } finally {
    await rm(partial, { force: true });
  }
}

export async function readIndex<Note>(file: string): Promise<{ index: FaceIndex; note: Note }> {
  await using handle = await open(file);
  const { buffer } = await handle.read(Buffer.alloc(2 ** 18));
  const end = buffer.indexOf('\n');
  const { count, capacity, dimensions, bearings, note } = JSON.parse(
    buffer.toString('utf8', 0, end),
  ) as Header<Note>;
  const index = Object.assign(new FaceIndex(capacity, dimensions), { count, bearings });
  await readInto(file, arraysOf(index), end + 1);
  return { index, note };
}
