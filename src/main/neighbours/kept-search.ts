// The last search of a large set, kept in a file that may be lost at any time.
import { readFile } from 'node:fs/promises';
import { deserialize, serialize } from 'node:v8';
import { crc32 } from 'node:zlib';
import { writeWhole } from '../base/files.ts';
import { inBlocks, rowRange } from '../base/matrix.ts';
import { noNeighboursYet, offer, sortBestFirst, type Neighbours } from './best-so-far.ts';
import { searchExactly } from './exact.ts';
import { countOf, rowPicker, takeRows, type Packed } from './packed.ts';
import { similarities } from './similarities.ts';
import type { Team } from './team.ts';

interface Search {
  /** For each row, a number that changes with its face or its vector. */
  signatures: Float64Array;
  centre: Float32Array;
  common: number;
  neighbours: Neighbours;
}

interface Recalled extends Search {
  /** Where each of its rows is now, or -1. */
  rowsNow: Int32Array;
  /** The rows that it lacks. */
  fresh: Int32Array;
  /** Rows that came or went since the last whole search, and how many of those since it was kept. */
  drift: number;
  changes: number;
}

/** A smaller set is searched in a second or two. */
export const fewestRowsKept = 4000;
/** Beyond either, searching afresh is as quick, and brings the centre up to date. */
const [mostDrift, mostChanges] = [0.1, 3000];

export function signaturesOf({ data, dimensions }: Packed, ids: Int32Array): Float64Array {
  return Float64Array.from(
    ids,
    (id, row) => id * 2 ** 24 + (crc32(data.subarray(row * dimensions, (row + 1) * dimensions)) >>> 8),
  );
}

async function readKept(file: string): Promise<(Search & { drift: number }) | undefined> {
  const bytes = await readFile(file).catch(() => undefined);
  if (!bytes || bytes.length < 4 || bytes.readUInt32LE() !== crc32(bytes.subarray(4))) return undefined;
  try {
    return deserialize(bytes.subarray(4)) as Search & { drift: number };
  } catch {
    // A newer Node wrote it.
    return undefined;
  }
}

/** Both lists of signatures are in the order of the faces' ids. */
export async function recallSearch(file: string, signatures: Float64Array): Promise<Recalled | undefined> {
  const kept = signatures.length < fewestRowsKept ? undefined : await readKept(file);
  if (!kept) return undefined;
  const isKnown = new Uint8Array(signatures.length);
  let row = 0;
  const rowsNow = Int32Array.from(kept.signatures, (signature) => {
    while (signatures[row]! < signature) row++;
    if (signatures[row] !== signature) return -1;
    isKnown[row] = 1;
    return row;
  });
  const fresh = rowRange(0, signatures.length).filter((at) => !isKnown[at]);
  const changes = fresh.length + rowsNow.filter((now) => now < 0).length;
  const drift = kept.drift + changes;
  if (changes > mostChanges || drift > mostDrift * signatures.length) return undefined;
  return { ...kept, rowsNow, fresh, drift, changes };
}

export function keepSearch(file: string, search: Search, earlier: Recalled | undefined): void {
  if (search.signatures.length < fewestRowsKept || earlier?.changes === 0) return;
  const body = serialize({ ...search, drift: earlier?.drift ?? 0 });
  const checksum = Buffer.alloc(4);
  checksum.writeUInt32LE(crc32(body));
  try {
    writeWhole(file, Buffer.concat([checksum, body]));
  } catch {
    // A full or read-only disk only costs the next search its head start.
  }
}

/** A row that has lost a neighbour looks again, as a new one does. The others only meet the new rows. */
export async function renewSearch(team: Team, base: Packed, earlier: Recalled): Promise<Neighbours> {
  const { rowsNow, fresh, neighbours } = earlier;
  const { k } = neighbours;
  const best = noNeighboursYet(countOf(base), k);
  const [whole, searching] = [[] as number[], [...fresh]];
  rowsNow.forEach((row, before) => {
    if (row < 0) return;
    const others = neighbours.indices.subarray(before * k, (before + 1) * k).map((other) => rowsNow[other]!);
    if (others.includes(-1)) return void searching.push(row);
    whole.push(row);
    // Worst first is a valid heap.
    best.indices.set(others.reverse(), row * k);
    best.similarities.set(neighbours.similarities.slice(before * k, (before + 1) * k).reverse(), row * k);
  });

  const newcomers = takeRows(base, fresh);
  const pick = rowPicker(base, 512);
  for (const rows of inBlocks(Int32Array.from(whole), 512)) {
    if (fresh.length > 0) offer(best, rows, fresh, await similarities(pick(rows), newcomers), false);
    for (const row of rows) sortBestFirst(best, row);
  }

  const found = await searchExactly(team, base, k + 1, { queries: takeRows(base, searching) });
  searching.forEach((row, query) => {
    const places = rowRange(query * found.k, (query + 1) * found.k).filter((at) => found.indices[at] !== row);
    places.subarray(0, k).forEach((at, rank) => {
      best.indices[row * k + rank] = found.indices[at]!;
      best.similarities[row * k + rank] = found.similarities[at]!;
    });
  });
  return best;
}
