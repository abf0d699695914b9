import { UserError } from '../../base/errors.ts';
import { normaliseLabel } from '../../project/labels.ts';
import { columnOf, labelHeadings, readTable, rowsAboveHeader, type Row } from '../text/read-table.ts';

export interface LabelRow {
  /** The picture's name or path, as written. */
  reference: string;
  label: string;
}

const fileHeadings = [
  'filepath',
  'imagepath',
  'path',
  'filename',
  'file',
  'imagefile',
  'imagename',
  'image',
  'picture',
  'photo',
  'img',
  'imageid',
  'source',
  'name',
  'id',
];
const fileName = /\.[a-z][a-z\d]{1,3}$/i;

interface Columns {
  file: number;
  label: number;
  /** The first row below the header. */
  first: number;
}

function columnsByHeader(rows: Row[]): Columns | undefined {
  for (const [index, row] of rows.slice(0, rowsAboveHeader).entries()) {
    const label = columnOf(row, labelHeadings);
    const file = columnOf(
      { ...row, cells: row.cells.map((cell, column) => (column === label ? '' : cell)) },
      fileHeadings,
    );
    if (label >= 0 && file >= 0) return { file, label, first: index + 1 };
  }
  return undefined;
}

/** Two columns need no header that we know: the one that holds file names shows itself. */
function columnsByContent(rows: Row[]): Columns | undefined {
  const first = rows.findIndex(
    ({ cells }) => cells.length === 2 && cells.some((cell) => fileName.test(cell)),
  );
  if (first < 0 || rows.some(({ cells }) => cells.length > 2)) return undefined;
  const file = rows[first]!.cells.findIndex((cell) => fileName.test(cell));
  return { file, label: 1 - file, first };
}

/**
 * Null for a table without a column of files and one of labels. Rows without a label are left out.
 * Unless the table `isMeant` for labels, only its header can say so: two columns may as well be captions.
 */
export function readLabelTable(text: string, isMeant = true): LabelRow[] | null {
  const rows = readTable(text);
  const columns = columnsByHeader(rows) ?? (isMeant ? columnsByContent(rows) : undefined);
  if (!columns) return null;
  const width = rows[columns.first - 1]?.cells.length ?? 0;
  const seen = new Map<string, LabelRow & { line: number }>();
  for (const { line, cells } of rows.slice(columns.first)) {
    const [reference, name] = [cells[columns.file], cells[columns.label]];
    if (!reference || !name) continue;
    if (width > 1 && cells.length > width)
      throw new UserError(
        `line ${line} has more columns than the header; put quotes around text that holds the separator`,
      );
    const label = normaliseLabel(name.replaceAll('\xa0', ' '));
    const earlier = seen.get(reference);
    if (earlier && earlier.label !== label)
      throw new UserError(`lines ${earlier.line} and ${line} give "${reference}" different labels`);
    seen.set(reference, { reference, label, line });
  }
  return [...seen.values()].map(({ reference, label }) => ({ reference, label }));
}

export function requireLabelTable(text: string): LabelRow[] {
  const rows = readLabelTable(text);
  if (rows) return rows;
  throw new UserError('it needs a column of file names and one of labels; head them "file" and "label"');
}
