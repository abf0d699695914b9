import { mkdirSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { crc32 } from 'node:zlib';

type Content = string | Uint8Array;

const chunkLength = 1 << 16;

/** Joins short pieces of text, since each piece would otherwise cost a write of its own. */
async function* inChunks(pieces: Iterable<Content> | AsyncIterable<Content>): AsyncGenerator<Content> {
  let text = '';
  for await (const piece of pieces) {
    if (typeof piece === 'string') text += piece;
    if (typeof piece === 'string' && text.length < chunkLength) continue;
    if (text !== '') yield text;
    if (typeof piece !== 'string') yield piece;
    text = '';
  }
  yield text;
}

/** The folder that an export is written in. Files are named relative to it, with forward slashes. */
export class OutputFolder {
  /** The CRC-32 of everything written, so that a later export can tell what people have added or edited. */
  readonly checksums = new Map<string, number>();
  readonly root: string;
  readonly #signal: AbortSignal;
  readonly #folders = new Set<string>();

  constructor(root: string, signal: AbortSignal) {
    this.root = root;
    this.#signal = signal;
  }

  makeFolder(folder: string): void {
    if (!this.#folders.has(folder)) mkdirSync(join(this.root, folder), { recursive: true });
    this.#folders.add(folder);
  }

  /** The full path of a file that someone else will write, and enter in `checksums`. */
  reserve(file: string): string {
    this.makeFolder(dirname(file));
    return join(this.root, file);
  }

  async write(file: string, content: Content | Iterable<Content> | AsyncIterable<Content>): Promise<void> {
    const isWhole = typeof content === 'string' || content instanceof Uint8Array;
    let checksum = 0;
    async function* summed() {
      for await (const chunk of inChunks(isWhole ? [content] : content)) {
        checksum = crc32(chunk, checksum);
        yield chunk;
      }
    }
    await writeFile(this.reserve(file), summed(), { signal: this.#signal });
    this.checksums.set(file, checksum);
  }
}
