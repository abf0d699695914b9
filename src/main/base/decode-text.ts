import chardet from 'chardet';
import iconv from 'iconv-lite';
import { isUtf8 } from 'node:buffer';
import { UserError } from './errors.ts';

export interface TextOptions {
  /** For a file that is not Unicode and does not say what it is: `windows-1252`, `shift_jis` and so on. */
  encoding?: string;
}

const byteOrderMarks: [hex: string, encoding: string][] = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

/** A statistical guess is trusted only for these; among the Latin code pages it is often wrong. */
const tellingEncodings = /^(shift_jis|euc-|gb18030|big5|windows-125[1356]|koi8)/i;
const leastConfidence = 70;

/** Without a mark, UTF-16 shows in the zero byte that each ASCII character has on one side. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const zeros: [even: number, odd: number] = [0, 0];
  bytes.subarray(0, 4096).forEach((byte, index) => (zeros[index % 2]! += Number(byte === 0)));
  const [even, odd] = zeros;
  // A stray zero in other text is not enough.
  if (even + odd < (isUtf8(bytes) ? Math.min(bytes.length, 4096) / 10 : 2)) return undefined;
  if (odd > 2 * even) return 'utf-16le';
  return even > 2 * odd ? 'utf-16be' : undefined;
}

/** A few accents inside Latin words, which read alike in the Western and Central European code pages. */
function isPlainlyWestern(bytes: Buffer): boolean {
  const text = iconv.decode(bytes, 'windows-1252');
  const unexplained = text.replace(/(?<=[A-Za-z])[ß-ÿ]{1,2}|[À-Þ](?=[a-z])|[’“”–—…€\xa0](?![^\0-~])/g, '');
  return /^[\0-~]*$/.test(unexplained) && text === iconv.decode(bytes, 'windows-1250');
}

function ambiguity(bytes: Buffer, guesses: string[], firstLine: number): UserError {
  const lines = bytes.toString('latin1').split(/\r\n?|\n/);
  const index = lines.findIndex((line) => !isUtf8(Buffer.from(line, 'latin1')));
  const line = Buffer.from(lines[index]!.slice(0, 60), 'latin1');
  const readings = [...new Set(['windows-1252', ...guesses, 'windows-1250'])]
    .slice(0, 3)
    .map((encoding) => `"${iconv.decode(line, encoding)}" in ${encoding}`);
  return new UserError(
    `line ${index + firstLine} is not UTF-8, and its code page is not certain: it reads ${readings.join(', ')}. ` +
      'Save the file as UTF-8, or name its encoding',
  );
}

function legacyEncoding(bytes: Buffer, firstLine: number): string {
  if (isPlainlyWestern(bytes)) return 'windows-1252';
  const guesses = chardet
    .analyse(bytes.subarray(0, 1 << 18))
    .filter(({ name }) => tellingEncodings.test(name) && iconv.encodingExists(name))
    .filter(({ name }) => !iconv.decode(bytes, name).includes('\ufffd'));
  const [best, next] = guesses;
  if (best && best.confidence >= leastConfidence && best.confidence > (next?.confidence ?? 0))
    return best.name;
  throw ambiguity(bytes, best ? [best.name.toLowerCase()] : [], firstLine);
}

/** What a byte-order mark, or UTF-16's zeros, show in the first bytes. */
export function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  return byteOrderMarks.find(([mark]) => start.startsWith(mark))?.[1] ?? unmarkedUtf16(bytes);
}

export function checkEncoding(name: string | undefined): void {
  if (name !== undefined && !iconv.encodingExists(name))
    throw new UserError(`"${name}" is not a known encoding; try windows-1252 or shift_jis`);
}

/** A named code page is for text that is not Unicode, so that one choice serves a folder of mixed files. */
export function encodingOf(bytes: Buffer, named: string | undefined, firstLine = 1): string {
  checkEncoding(named);
  if (/^(504b0304|d0cf11e0)/.test(bytes.toString('hex', 0, 4)))
    throw new UserError('it is a workbook or a document, not text; save it as CSV');
  if (named !== undefined && /^(utf-?(16|32)|ucs)/i.test(named)) return markedEncoding(bytes) ?? named;
  const declared = /^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(bytes.toString('latin1', 0, 100))?.[1];
  checkEncoding(declared);
  return (
    markedEncoding(bytes) ??
    (isUtf8(bytes) ? 'utf-8' : (declared ?? named ?? legacyEncoding(bytes, firstLine)))
  );
}

export function lineCount(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** Tidies decoded text, and refuses what cannot be text. */
export function plainText(decoded: string, firstLine = 1): string {
  const text = tidyText(decoded);
  const zero = text.indexOf('\0');
  if (zero < 0) return text;
  const line = firstLine + lineCount(text.slice(0, zero));
  throw new UserError(`it is not plain text: line ${line} holds a zero byte`);
}

/** Text with `\n` line ends and no byte-order mark. A `UserError` gives the cause without a file name. */
export function decodeText(content: Uint8Array, { encoding }: TextOptions = {}): string {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  return plainText(iconv.decode(bytes, encodingOf(bytes, encoding)));
}

/** Files joined end to end have a mark in the middle, and DOS tools leave Ctrl-Z at the end. */
export function tidyText(text: string): string {
  return text
    .replaceAll('\ufeff', '')
    .replaceAll('\x1a', '')
    .replace(/\r+\n?/g, '\n');
}
