import { decodeText, tidyText, type TextOptions } from '../base/decode-text.ts';
import { UserError } from '../base/errors.ts';
import { checkSize } from '../base/text-file.ts';
import { columnOf, nameColumns, nameIn, rowsAboveHeader } from '../intake/text/headings.ts';
import { likelySeparator, readTable, type Row } from '../intake/text/read-table.ts';

export interface ListOptions extends TextOptions {
  /** The default is `names`. */
  kind?: 'names' | 'urls';
}

export interface ListEntry {
  /** The name or URL. In a list of URLs, a row that holds none comes as it is, for the caller to report. */
  text: string;
  /** In a list of URLs, the label in the same row. */
  label: string | null;
  line: number;
}

export const maxListMegabytes = 32;
const maxLines = 1_000_000;
const longestLine = 2 ** 20;
/** Without a header, only so many columns are considered. */
const mostColumns = 50;

const searchHeadings = ['keyword', 'query', 'tag', 'people', 'cast'];
const urlHeadings = ['imageurl', 'pictureurl', 'url', 'link', 'address'];
const url = /^[a-z][a-z\d+.-]{1,15}:\/\//i;
/** A row's number, a date or a size. */
const figure = /^[^\p{L}]*$/u;
/** `Characters:` or `List of names, exported on Monday`, but not Peyton List. */
const title =
  /:$|\b(list of|names|characters|exported)\b|\b(name|character|cast|my) list\b|^(the )?(cast|list|export|report)\b/i;

/** Whether the rows before `index` can be a title: then they are narrower, say so, or stand apart. */
function isBelowTitle(rows: Row[], index: number): boolean {
  const isSetApart = (at: number): boolean => (rows[at]?.line ?? 0) > (rows[at - 1]?.line ?? 0) + 1;
  return (
    (isSetApart(index) && !isSetApart(index + 1)) ||
    rows
      .slice(0, index)
      .every(({ cells }) => cells.length < rows[index]!.cells.length || title.test(cells[0]!))
  );
}

/** Tag is also a name, so among names only a heading as plain as `Name` ends a title. */
function headerIndex(rows: Row[]): number {
  return rows
    .slice(0, rowsAboveHeader)
    .findIndex(
      (row, index) =>
        nameColumns(row, searchHeadings).length > 0 &&
        (isBelowTitle(rows, index) || columnOf(row, ['name', 'label', 'character', 'fullname']) >= 0),
    );
}

/** The columns that hold words, rather than figures, addresses or codes such as `img_001`. */
function wordColumns(rows: Row[]): number[] {
  const sample = rows.slice(0, 200);
  const width = Math.min(mostColumns, Math.max(0, ...sample.map(({ cells }) => cells.length)));
  const holding = (test: (cell: string) => boolean): number[] =>
    [...Array(width).keys()].filter((column) => {
      const filled = sample.map(({ cells }) => cells[column] ?? '').filter(Boolean);
      return filled.filter(test).length * 2 > filled.length;
    });
  const worded = holding((cell) => !figure.test(cell) && !url.test(cell));
  const coded = holding((cell) => /^\S*\d\S*$/.test(cell));
  return [
    ...worded.filter((column) => !coded.includes(column)),
    ...worded.filter((column) => coded.includes(column)),
  ];
}

/** Without a header, a comma and a space may be part of a name: `Curie, Marie`. */
function namesWithoutHeader(rows: Row[], separator: string, text: string): string[] {
  const distinct = (at: number): number => new Set(rows.map(({ cells }) => cells[at])).size;
  const columns = wordColumns(rows);
  // A series or a profession repeats itself, and names do not.
  const column = columns.find((at) => distinct(at) > rows.length / 2) ?? columns[0] ?? 0;
  const isHalf = (at: number): boolean =>
    columns.includes(at) &&
    distinct(at) === rows.length &&
    rows.every(({ cells }) => /^\S+$/.test(cells[at] ?? ''));
  const hasHalves = isHalf(column) && isHalf(column + 1);
  if (separator === ',' && (hasHalves || text.includes(', ')))
    return rows.map(({ cells }) =>
      cells.filter((cell) => cells.length === 1 || !figure.test(cell)).join(', '),
    );
  if (hasHalves)
    throw new UserError(
      `it is not clear which column holds the names in line ${rows[0]!.line}; ` +
        'head it "name", or head two "first name" and "last name"',
    );
  return rows.map(({ cells }) => (cells.length === 1 ? cells[0]! : (cells[column] ?? '')));
}

/** Bullets go, and so do numbers that count the lines, but not the one in `50 Cent`. */
function withoutNumbering(names: string[]): string[] {
  const counts = names.length > 1 && names.every((name, index) => name.startsWith(`${index + 1} `));
  return names.map((name) => name.replace(counts ? /^\d+ +(- )?/ : /^([-*•]|\d{1,4}[.)])\s+/, ''));
}

function readNames(text: string): ListEntry[] {
  const separator = likelySeparator(text);
  let rows = readTable(text, separator);
  const header = rows[headerIndex(rows)];
  if (rows.length === 1 && !header) {
    const { cells, line } = rows[0]!;
    rows = cells.flatMap((cell) => cell.split(/[、，]/)).map((name) => ({ line, cells: [name.trim()] }));
  } else {
    // Over a column of numbers, words are a header even if we do not know them.
    const isOverNumbers = rows.length > 2 && rows.every(({ cells }, at) => figure.test(cells[0]!) === at > 0);
    rows = rows.slice(
      header ? rows.indexOf(header) + 1 : Number(isOverNumbers || title.test(rows[0]?.cells[0] ?? '')),
    );
  }
  const columns =
    header && (header.cells.length > 1 || separator !== ',') && nameColumns(header, searchHeadings);
  const names = columns ? rows.map((row) => nameIn(row, columns)) : namesWithoutHeader(rows, separator, text);
  return withoutNumbering(names).map((name, index) => ({
    text: name.replace(/\s+/g, ' ').normalize('NFC'),
    label: null,
    line: rows[index]!.line,
  }));
}

/** A URL may hold commas and semicolons, as in `/w_200,h_300/a.jpg`. This puts its pieces together again. */
function withWholeUrl({ line, cells }: Row, separator: string): Row {
  const start = cells.findIndex((cell) => url.test(cell));
  if (start < 0 || separator === '\t' || /^[^?]*\.(jpe?g|png|gif|webp)$/i.test(cells[start]!))
    return { line, cells };
  const isPiece = (cell: string): boolean =>
    !url.test(cell) && /^[^\s/=]*[/=]\S*$|^\S*\.[a-z]{3,4}$/.test(cell);
  const end = Math.max(start, cells.findLastIndex(isPiece)) + 1;
  return { line, cells: cells.toSpliced(start, end - start, cells.slice(start, end).join(separator)) };
}

/** A list of nothing but URLs is not read as a table. What follows a query may be part of it: `?size=1,2`. */
function urlRows(text: string): Row[] {
  const separator = likelySeparator(text);
  const rows = readTable(text, separator).map((row) => withWholeUrl(row, separator));
  const header = rows.slice(0, rowsAboveHeader).find((row) => columnOf(row, urlHeadings) >= 0);
  const body = rows.filter(({ cells }) => cells.some((cell) => url.test(cell)));
  const hasMore = ({ cells }: Row): boolean => cells.some((cell) => cell && !url.test(cell));
  const isSure = (row: Row): boolean => hasMore(row) && (separator === '\t' || !row.cells[0]!.includes('?'));
  if (header ? header.cells.length > 1 : body.every(hasMore) || body.some(isSure)) return rows;
  return text.split('\n').flatMap((line, index) =>
    line
      .split(/[\s,;]"?(?=https?:\/\/)/i)
      .map((part) => part.replace(/^[\s,;"]+/, '').replace(/(?<![\s,;"])[\s,;"]+$/, ''))
      .filter(Boolean)
      .map((part) => ({ line: index + 1, cells: [part] })),
  );
}

/** Failing words, a number after the URL is a class; one before it counts the rows. */
function labelColumns(rows: Row[]): number[] {
  const afterUrl = (rows[0]?.cells.findIndex((cell) => url.test(cell)) ?? 0) + 1;
  return [wordColumns(rows)[0] ?? afterUrl];
}

function readUrls(text: string): ListEntry[] {
  // A URL may hold spaces, but hardly after the picture's extension.
  const rows = urlRows(text.replace(/(\.(?:jpe?g|png|gif|webp)) (?=\p{L})(?!https?:)/giu, '$1\t'));
  const first = rows.findIndex(({ cells }) => cells.some((cell) => url.test(cell)));
  if (first < 0 && rows.length === 1 && columnOf(rows[0]!, urlHeadings) >= 0) return [];
  const header = rows.slice(0, Math.max(0, first)).findLast((row) => columnOf(row, urlHeadings) >= 0);
  const body = rows.slice(Math.max(0, first));
  const columns = header ? nameColumns(header, searchHeadings) : labelColumns(body);
  const urlColumn = header && columnOf(header, urlHeadings);
  return body.map((row) => {
    const address = urlColumn === undefined ? row.cells.find((cell) => url.test(cell)) : row.cells[urlColumn];
    const label = address === undefined ? '' : nameIn(row, columns).normalize('NFC');
    return {
      text: address ?? row.cells.join(' '),
      label: (!url.test(label) && label) || null,
      line: row.line,
    };
  });
}

function checkLines(text: string): void {
  const lines = text.split('\n', maxLines + 2);
  if (lines.length > maxLines + 1)
    throw new UserError(`it has more than the limit of ${maxLines.toLocaleString('en')} lines`);
  const long = lines.findIndex(({ length }) => length > longestLine);
  if (long >= 0) throw new UserError(`line ${long + 1} is longer than the limit of 1 MB`);
}

/**
 * A pasted or saved list, each entry once, in order. Titles, headers, rules, blank rows and `# comments` are left out.
 * A `UserError` gives the cause without a file name.
 */
export function readList(content: Uint8Array | string, options: ListOptions = {}): ListEntry[] {
  checkSize(content.length, maxListMegabytes);
  const whole = typeof content === 'string' ? tidyText(content) : decodeText(content, options);
  checkLines(whole);
  const text = whole.replace(/^(#( .*)?|```\w*|[-=|:+ ]{3,})$/gm, '');
  const seen = new Set(['']);
  return (options.kind === 'urls' ? readUrls(text) : readNames(text)).filter(
    (entry) => !seen.has(entry.text) && seen.add(entry.text),
  );
}
