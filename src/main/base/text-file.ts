import iconv from 'iconv-lite';
import { isUtf8 } from 'node:buffer';
import { closeSync, createReadStream, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { encodingOf, lineCount, markedEncoding, plainText, tidyText } from './decode-text.ts';
import { reasonOf, UserError } from './errors.ts';

const megabyte = 2 ** 20;
const headBytes = 16_384;

export function checkSize(bytes: number, maxMegabytes: number): void {
  if (bytes > maxMegabytes * megabyte)
    throw new UserError(`it is larger than the limit of ${maxMegabytes} MB`);
}

/** Where the last whole line ends. A return at the very end may be half of a line break. */
function endOfLines(text: string | Buffer): number {
  return text.lastIndexOf('\n') + 1 || (text.length > 1 ? text.lastIndexOf('\r', text.length - 2) + 1 : 0);
}

/** Text however it was saved, whole or a block at a time. A `UserError` gives the cause without a file name. */
export class TextFile {
  readonly #content: string | Buffer;
  readonly #named: string | undefined;
  #head: string | undefined;
  #encoding: string | undefined;
  #whole: string | undefined;

  /** `content` is a path or the bytes. `encoding` is for text that is not Unicode. */
  constructor(content: string | Buffer, encoding?: string) {
    this.#content = content;
    this.#named = encoding;
  }

  get #size(): number {
    return typeof this.#content === 'string' ? statSync(this.#content).size : this.#content.length;
  }

  *#chunks(length: number): Generator<Buffer> {
    const content = this.#content;
    if (typeof content !== 'string') {
      for (let at = 0; at < content.length; at += length) yield content.subarray(at, at + length);
      return;
    }
    const room = Math.min(length, this.#size);
    const descriptor = openSync(content, 'r');
    try {
      for (;;) {
        const chunk = Buffer.allocUnsafe(room);
        const count = readSync(descriptor, chunk);
        if (count === 0) return;
        yield chunk.subarray(0, count);
      }
    } finally {
      closeSync(descriptor);
    }
  }

  /** The start, good enough to tell a format by. Any file has one, whatever its encoding. */
  get head(): string {
    if (this.#head !== undefined) return this.#head;
    const [bytes = Buffer.alloc(0)] = this.#chunks(headBytes);
    return (this.#head = tidyText(iconv.decode(bytes, markedEncoding(bytes) ?? 'utf-8')));
  }

  /** The first stretch of lines that is not UTF-8 decides. */
  #findEncoding(): string {
    let [rest, line]: [Buffer, number] = [Buffer.alloc(0), 1];
    for (const chunk of this.#chunks(megabyte)) {
      const bytes = Buffer.concat([rest, chunk]);
      // Without a line break, the cut comes before the last character, which may be incomplete.
      const end =
        chunk.length < megabyte
          ? bytes.length
          : endOfLines(bytes) || bytes.findLastIndex((byte) => byte >> 6 !== 2);
      const lines = bytes.subarray(0, end > 0 ? end : undefined);
      if (!isUtf8(lines) || (line === 1 && markedEncoding(lines)))
        return encodingOf(lines, this.#named, line);
      line += lineCount(lines.toString('latin1'));
      rest = bytes.subarray(lines.length);
    }
    return encodingOf(rest, this.#named, line);
  }

  get encoding(): string {
    return (this.#encoding ??= this.#findEncoding());
  }

  /** Throws if it is a workbook, or in a code page that is not certain. */
  checkEncoding(): void {
    this.#encoding ??= this.#findEncoding();
  }

  /** The code page that it was read in, if it has been read and is not Unicode. */
  get legacyEncoding(): string | undefined {
    return this.#encoding?.startsWith('utf-') ? undefined : this.#encoding?.toLowerCase();
  }

  whole(maxMegabytes: number): string {
    checkSize(this.#size, maxMegabytes);
    if (this.#whole !== undefined) return this.#whole;
    const bytes = typeof this.#content === 'string' ? readFileSync(this.#content) : this.#content;
    this.#encoding = encodingOf(bytes, this.#named);
    return (this.#whole = plainText(iconv.decode(bytes, this.#encoding)));
  }

  /** The text as it is, cut anywhere. */
  *pieces(maxMegabytes: number): Generator<string> {
    checkSize(this.#size, maxMegabytes);
    const decoder = iconv.getDecoder(this.encoding as iconv.Encoding);
    for (const chunk of this.#chunks(megabyte / 16)) yield decoder.write(chunk);
    yield decoder.end() ?? '';
  }

  includes(word: string, maxMegabytes: number): boolean {
    checkSize(this.#size, maxMegabytes);
    if (this.#size <= headBytes) return this.head.includes(word);
    let text = '';
    return this.pieces(maxMegabytes).some((piece) =>
      (text = text.slice(-word.length) + piece).includes(word),
    );
  }

  /** Whole lines, so that memory does not grow with the file. */
  *blocks(maxMegabytes: number): Generator<string> {
    let [rest, line] = ['', 1];
    for (const piece of this.pieces(maxMegabytes)) {
      const text = rest + piece;
      const end = endOfLines(text);
      rest = text.slice(end);
      if (rest.length > megabyte) throw new UserError(`line ${line} is longer than the limit of 1 MB`);
      if (end === 0) continue;
      const block = plainText(text.slice(0, end), line);
      line += lineCount(block);
      yield block;
    }
    const last = plainText(rest, line);
    if (last) yield last;
  }

  /** The lines that hold anything, trimmed. */
  *lines(maxMegabytes: number): Generator<{ line: number; text: string }> {
    let line = 0;
    for (const block of this.blocks(maxMegabytes)) {
      for (const text of block.replace(/\n$/, '').split('\n')) {
        line++;
        if (text.trim()) yield { line, text: text.trim() };
      }
    }
  }
}

/** The text of a file or a pipe that the user named. Here an error names it too. */
export async function readTextFile(file: string, maxMegabytes: number, encoding?: string): Promise<string> {
  try {
    const bytes = await buffer(createReadStream(file, { end: maxMegabytes * megabyte }));
    return new TextFile(bytes, encoding).whole(maxMegabytes);
  } catch (error) {
    throw new UserError(`${file}: ${reasonOf(error)}.`);
  }
}
