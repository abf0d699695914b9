import { parse } from 'csv-parse/sync';
import { reasonOf, UserError } from '../../base/errors.ts';

export interface Row {
  /** Counted from 1, for messages. */
  line: number;
  /** Trimmed, without the empty ones at the end. */
  cells: string[];
}

const separators = ['\t', ';', ',', '|'];
/** Excel's way of naming the separator, on a line of its own. */
const separatorHint = /^"?sep=(.)"?[,;]*\n/i;

/** The separator that most of the first lines hold outside quotes; of equals, the one least likely to be text. */
export function likelySeparator(text: string): string {
  const lines = text
    .slice(0, 65_536)
    .replace(/"[^"\n]*"/g, '')
    .split('\n');
  const counts = separators.map((separator) => lines.filter((line) => line.includes(separator)).length);
  return separatorHint.exec(text)?.[1] ?? separators[counts.indexOf(Math.max(...counts))]!;
}

/** The rows of CSV or its relatives that hold anything. */
export function readTable(text: string, separator = likelySeparator(text)): Row[] {
  const rows: Row[] = [];
  try {
    parse(text.replace(separatorHint, '\n'), {
      delimiter: separator,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      ltrim: true,
      on_record(record: string[], { lines }) {
        const cells = record.map((cell) => cell.trim().replace(/^"([^"]*)"$/, '$1'));
        while (cells.at(-1) === '') cells.pop();
        if (cells.length > 0) rows.push({ line: lines, cells });
        return null;
      },
    });
  } catch (error) {
    const line = (rows.at(-1)?.line ?? 0) + 1;
    const cause = /quote/i.test(reasonOf(error)) ? 'a quotation mark is never closed' : reasonOf(error);
    throw new UserError(`from line ${line} on it cannot be read: ${cause}`);
  }
  return rows;
}

/** A heading without its letter case, spacing and punctuation: `File Name:` is `filename`. */
export function headingKey(cell: string): string {
  return cell.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

/** The column under the first of these headings that the row has, or -1. */
export function columnOf({ cells }: Row, headings: string[]): number {
  const keys = cells.map((cell) => headingKey(cell));
  const columns = headings.map((heading) =>
    keys.findIndex((key) => key === heading || key === `${heading}s`),
  );
  return columns.find((column) => column >= 0) ?? -1;
}

export const labelHeadings = [
  'label',
  'labelname',
  'class',
  'classname',
  'character',
  'charactername',
  'person',
  'identity',
  'category',
  'fullname',
  'name',
];

/** How far down a header is looked for, below a title. */
export const rowsAboveHeader = 6;
