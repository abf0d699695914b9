import iconv from 'iconv-lite';
import { isUtf8 } from 'node:buffer';
import { createReadStream, statSync } from 'node:fs';
import { pipeline, Transform, type Writable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { extract } from 'tar-stream';
import { RawNames } from './code-page.ts';
import { Allowance, type ArchiveEntry, type Opening } from './entry.ts';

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

async function* filesIn(file: string, allowance: Allowance, gzipped: boolean) {
  // One character for each byte, so that a name can be decoded later. The library's types lack the option.
  const entries = extract({ filenameEncoding: 'latin1' } as object);
  const stages = [createReadStream(file), ...(gzipped ? [createGunzip()] : []), metered(allowance)];
  // A failure at any stage destroys `entries`, and is thrown from the loop.
  pipeline([...stages, entries as unknown as Writable], () => undefined);
  for await (const entry of entries) {
    const { name, type, size, pax } = entry.header;
    allowance.spend(1, 0);
    allowance.check(0, gzipped ? size : 0);
    // A name in an extended header is UTF-8, and has been decoded already.
    const isDecoded = typeof pax === 'object' && pax !== null && 'path' in pax;
    if (type === 'file' || type === 'contiguous-file')
      yield { rawName: Buffer.from(name, isDecoded ? 'utf8' : 'latin1'), entry };
    entry.resume();
  }
}

/** A tar has no directory, so this reads it once more. */
async function codePageOf(file: string, opening: Opening, gzipped: boolean): Promise<string> {
  const names = new RawNames();
  try {
    for await (const { rawName } of filesIn(file, new Allowance(statSync(file).size), gzipped))
      if (!isUtf8(rawName)) names.see(rawName);
  } catch {
    // Unpacking comes to the same fault, and reports it.
  }
  return names.settle(opening);
}

export async function* tarEntries(
  file: string,
  opening: Opening,
  gzipped: boolean,
): AsyncGenerator<ArchiveEntry> {
  let codePage: string | undefined;
  for await (const { rawName, entry } of filesIn(file, opening.allowance, gzipped)) {
    const encoding = isUtf8(rawName) ? 'utf-8' : (codePage ??= await codePageOf(file, opening, gzipped));
    yield { name: iconv.decode(rawName, encoding), content: () => entry as AsyncIterable<Uint8Array> };
  }
}
