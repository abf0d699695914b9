import { decodeText, tidyText, type TextOptions } from './decode-text.ts';
import {
  columnOf,
  labelHeadings,
  likelySeparator,
  readTable,
  rowsAboveHeader,
  type Row,
} from './read-table.ts';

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

const nameHeadings = [...labelHeadings, 'keyword', 'query', 'tag', 'people', 'cast'];
const urlHeadings = ['imageurl', 'pictureurl', 'url', 'link', 'address'];
const url = /^[a-z][a-z\d+.-]{1,15}:\/\//i;
/** A first line such as `Characters:` or `List of names, exported on Monday`. */
const title = /:$|\b(list|names|characters|cast|export(ed)?|report)\b/i;

function headerIndex(rows: Row[], headings: string[]): number {
  return rows.slice(0, rowsAboveHeader).findIndex((row) => columnOf(row, headings) >= 0);
}

/** A comma parts columns only under a header with several, because a name may hold one: `Curie, Marie`. */
function nameRows(text: string): Row[] {
  const separator = likelySeparator(text);
  const rows = readTable(text, separator);
  const header = rows[headerIndex(rows, nameHeadings)];
  if (separator !== ',' || rows.length === 1 || (header?.cells.length ?? 0) > 1) return rows;
  return rows.map(({ line, cells }) => ({ line, cells: [cells.filter(Boolean).join(', ')] }));
}

function readNames(text: string): ListEntry[] {
  const rows = nameRows(text);
  const entry = (name: string, line: number): ListEntry => ({
    text: name
      .replace(/^([-*•]|\d{1,4}[.)])\s+/, '')
      .replace(/\s+/g, ' ')
      .normalize('NFC'),
    label: null,
    line,
  });
  if (rows.length === 1 && headerIndex(rows, nameHeadings) < 0) {
    const { cells, line } = rows[0]!;
    return cells.flatMap((cell) => cell.split(/[、，]/)).map((name) => entry(name.trim(), line));
  }
  const header = headerIndex(rows, nameHeadings);
  const column = header < 0 ? undefined : columnOf(rows[header]!, nameHeadings);
  const first = header < 0 ? Number(title.test(rows[0]?.cells[0] ?? '')) : header + 1;
  return rows
    .slice(first)
    .map(({ cells, line }) =>
      entry((column === undefined ? cells.find(Boolean) : cells[column]) ?? '', line),
    );
}

/** A URL may hold commas and semicolons, so a list of nothing but URLs is not read as a table. */
function urlRows(text: string): Row[] {
  const rows = readTable(text);
  const header = rows[headerIndex(rows, urlHeadings)];
  const body = rows.filter(({ cells }) => cells.some((cell) => url.test(cell)));
  const separator = likelySeparator(text);
  const hasLabels = header
    ? header.cells.length > 1
    : body.every(({ cells }) => cells.length > 1) &&
      (separator === '\t' ||
        body.every(({ cells }) => !url.test(cells[0]!) || !/[/=]|\.\w+$/.test(cells.at(-1)!)));
  if (hasLabels) return rows;
  return text.split('\n').flatMap((line, index) =>
    line
      .split(/[\s,;]"?(?=https?:\/\/)/i)
      .map((part) => part.replace(/^[\s,;"]+/, '').replace(/(?<![\s,;"])[\s,;"]+$/, ''))
      .filter(Boolean)
      .map((part) => ({ line: index + 1, cells: [part] })),
  );
}

function readUrls(text: string): ListEntry[] {
  const rows = urlRows(text);
  const first = rows.findIndex(({ cells }) => cells.some((cell) => url.test(cell)));
  if (first < 0 && rows.length === 1 && headerIndex(rows, urlHeadings) === 0) return [];
  const header = rows.slice(0, Math.max(0, first)).findLast((row) => columnOf(row, urlHeadings) >= 0);
  return rows.slice(Math.max(0, first)).map(({ cells, line }) => {
    const address = header ? cells[columnOf(header, urlHeadings)] : cells.find((cell) => url.test(cell));
    const label = header
      ? cells[columnOf(header, nameHeadings)]
      : address && cells.find((cell) => cell && !url.test(cell));
    return { text: address ?? cells.join(' '), label: label?.normalize('NFC') || null, line };
  });
}

/**
 * A pasted or saved list, each entry once, in order. Titles, headers, blank rows and `# comments` are left out.
 * A `UserError` gives the cause without a file name.
 */
export function readList(content: Uint8Array | string, options: ListOptions = {}): ListEntry[] {
  const whole = typeof content === 'string' ? tidyText(content) : decodeText(content, options);
  const text = whole.replace(/^(#( .*)?|```\w*)$/gm, '');
  const seen = new Set(['']);
  return (options.kind === 'urls' ? readUrls(text) : readNames(text)).filter(
    (entry) => !seen.has(entry.text) && seen.add(entry.text),
  );
}
