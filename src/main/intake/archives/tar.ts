import { createReadStream } from 'node:fs';
import { pipeline, Transform, type Writable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { extract } from 'tar-stream';
import type { Allowance, ArchiveEntry } from './entry.ts';

/** Counts all that comes out of gzip, since padding and headers can be a bomb too. */
function metered(allowance: Allowance): Transform {
  return new Transform({
    transform(chunk: Buffer, _, done) {
      try {
        allowance.spend(0, chunk.length);
        done(null, chunk);
      } catch (error) {
        done(error as Error);
      }
    },
  });
}

export async function* tarEntries(
  file: string,
  allowance: Allowance,
  gzipped: boolean,
): AsyncGenerator<ArchiveEntry> {
  const entries = extract();
  const stages = [createReadStream(file), ...(gzipped ? [createGunzip()] : []), metered(allowance)];
  // A failure at any stage destroys `entries`, and is thrown from the loop.
  pipeline([...stages, entries as unknown as Writable], () => undefined);
  for await (const entry of entries) {
    const { name, type, size } = entry.header;
    allowance.spend(1, 0);
    allowance.check(0, gzipped ? size : 0);
    if (type === 'file' || type === 'contiguous-file')
      yield { name, content: () => entry as AsyncIterable<Uint8Array> };
    entry.resume();
  }
}
