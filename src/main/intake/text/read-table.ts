import { parse } from 'csv-parse/sync';
import { lineCount } from '../../base/decode-text.ts';
import { codeOf, reasonOf, UserError } from '../../base/errors.ts';

export interface Row {
  /** Counted from 1, for messages. */
  line: number;
  /** Trimmed, without the empty ones at the end. */
  cells: string[];
}

const separators = ['\t', ';', ',', '|'];
/** Excel's way of naming the separator, on a line of its own. */
const separatorHint = /^"?sep=(.)"?[,;]*\n/i;
const longestQuotation = 2 ** 20;

/** The separator that most of the first lines hold outside quotes; of equals, the one least likely to be text. */
export function likelySeparator(text: string): string {
  const lines = text
    .slice(0, 65_536)
    .replace(/"[^"\n]*"/g, '')
    .split('\n');
  const counts = separators.map((separator) => lines.filter((line) => line.includes(separator)).length);
  return separatorHint.exec(text)?.[1] ?? separators[counts.indexOf(Math.max(...counts))]!;
}

/** A spreadsheet's row of sums, or the fence around a table that was copied from a chat. */
function isTrimming([first = '', ...rest]: string[]): boolean {
  if (rest.length === 0) return /^```\w*$/.test(first);
  return /^((grand )?total|sum|summe|gesamt):?$/i.test(first) && !/\p{L}/u.test(rest.join());
}

function neverClosed(line: number): UserError {
  return new UserError(`line ${line} has a quotation mark that is never closed`);
}

/** The rows of some whole lines, and the line after the last of them: a quotation may run on past the end. */
function parseLines(text: string, delimiter: string, firstLine: number): { rows: Row[]; next: number } {
  const rows: Row[] = [];
  let next = firstLine;
  const take = (record: string[], { lines }: { lines: number }): null => {
    // The parser lets a stray quotation mark pass, and then the next one ends it many lines on.
    if (record.some((cell) => cell.startsWith('"') && cell.includes('\n'))) throw neverClosed(next);
    const cells = record.map((cell) => cell.trim().replace(/^"([^"]*)"$/, '$1'));
    while (cells.at(-1) === '') cells.pop();
    if (cells.length > 0 && !isTrimming(cells)) rows.push({ line: next, cells });
    next = firstLine + lines;
    return null;
  };
  // Several times as quick as the parser, and all that most tables need.
  if (!text.includes('"')) {
    for (const [at, line] of text.replace(/\n$/, '').split('\n').entries())
      take(line.split(delimiter), { lines: at + 1 });
    return { rows, next };
  }
  const leniency = { relax_column_count: true, relax_quotes: true, ltrim: true };
  try {
    parse(text, { delimiter, record_delimiter: '\n', ...leniency, on_record: take });
  } catch (error) {
    if (error instanceof UserError) throw error;
    if (codeOf(error) !== 'CSV_QUOTE_NOT_CLOSED')
      throw new UserError(`from line ${next} on it cannot be read: ${reasonOf(error)}`);
  }
  return { rows, next };
}

/** The rows of CSV or its relatives that hold anything. Each block is whole lines. */
export function* tableRows(blocks: Iterable<string>, separator: string): Generator<Row> {
  let [open, line] = ['', 1];
  for (const block of blocks) {
    const text = line === 1 ? (open + block).replace(separatorHint, '\n') : open + block;
    const { rows, next } = parseLines(text, separator, line);
    yield* rows;
    open =
      next - line > lineCount(text)
        ? ''
        : text
            .split('\n')
            .slice(next - line)
            .join('\n');
    line = next;
    if (open.length > longestQuotation) break;
  }
  if (open.includes('"')) throw neverClosed(line);
}

export function readTable(text: string, separator = likelySeparator(text)): Row[] {
  return [...tableRows([text], separator)];
}
