// Which column of a table holds what.
import { UserError } from '../../base/errors.ts';
import { splitNamed } from '../folder-names.ts';
import { columnOf, headingKey, nameColumns, rowsAboveHeader, words } from '../text/headings.ts';
import type { Row } from '../text/read-table.ts';
import { pictureName } from './path-index.ts';

export interface BoxColumns {
  /** What the four numbers are. */
  form: 'corners' | 'corner and size' | 'centre and size';
  columns: number[];
  /** The picture's width and height, if the table has them. */
  frame: number[];
}

export interface Columns {
  header?: Row;
  /** The line of the first row to read. */
  firstLine: number;
  file: number;
  /** One column, or a first and a last name, or none. */
  label: number[];
  /** Or a column for each label, under its name, with a 1 in the rows that have it. */
  classes?: number[];
  split?: number;
  box?: BoxColumns;
}

const fileHeadings = words(`
  filepath imagepath path filename file imagefile imagename image picture photo img imageid
  datei dateiname bild foto fichier archivo imagen ファイル ファイル名 文件 文件名 파일 파일명 файл`);
/** These may as well head the labels. */
const vagueFileHeadings = ['source', 'name', 'id'];
const splitHeadings = ['split', 'partition', 'subset', 'set', 'fold'];

const [width, height] = [
  words('boxwidth bboxwidth bboxw w width'),
  words('boxheight bboxheight bboxh h height'),
];
const boxForms: [BoxColumns['form'], string[][]][] = [
  [
    'corners',
    ['xmin x1 x0 left xtl', 'ymin y1 y0 top ytl', 'xmax x2 right xbr x1', 'ymax y2 bottom ybr y1'].map(words),
  ],
  [
    'centre and size',
    [words('xcenter xcentre centerx centrex cx'), words('ycenter ycentre centery centrey cy'), width, height],
  ],
  ['corner and size', [words('xmin left bboxx boxx x x1'), words('ymin top bboxy boxy y y1'), width, height]],
];

function boxColumns(header: Row): BoxColumns | undefined {
  // CelebA's boxes are not measured on the aligned pictures that most people have.
  if (header.cells.join() === 'image_id,x_1,y_1,width,height') return undefined;
  for (const [form, headings] of boxForms) {
    // A table that counts from 0 has x0 and x1 where others have x1 and x2.
    const fromZero = form === 'corners' && columnOf(header, ['x0']) >= 0;
    const columns = (fromZero ? [['x0'], ['y0'], ['x1'], ['y1']] : headings).map((names) =>
      columnOf(header, names),
    );
    if (columns.includes(-1) || new Set(columns).size < 4) continue;
    const frame = ['width', 'height'].map((side) => columnOf(header, [`image${side}`, `img${side}`, side]));
    return { form, columns, frame: frame.filter((column) => !columns.includes(column)) };
  }
  return undefined;
}

export const isNumber = (cell: string): boolean => /^-?[\d.,]+(e[+-]?\d+)?$/i.test(cell);

/** A table may be meant for `labels`, by its name or the user's choice, or for a column of each of its `classes`. */
export type Purpose = 'labels' | 'classes' | undefined;

/** Undefined for a cell that says neither yes nor no. */
export function markIn(cell = ''): boolean | undefined {
  if (/^(1([.,]0+)?|true)$/i.test(cell)) return true;
  return /^(0([.,]0+)?|false|)$/i.test(cell) ? false : undefined;
}

/** Attributes such as "smiling" come in noughts and ones too, but most of their rows have several. */
function classColumns(header: Pick<Row, 'cells'>, below: Row[], purpose: Purpose): number[] | undefined {
  const marksAt = (column: number): number =>
    below.filter(({ cells }) => markIn(cells[column]) !== undefined).length;
  const classes = [...header.cells.keys()].filter(
    (column) => header.cells[column] && marksAt(column) * 2 >= below.length,
  );
  const ones = below.map(({ cells }) => classes.filter((column) => markIn(cells[column])).length);
  const isOneHot = purpose !== undefined || ones.filter((count) => count === 1).length >= 0.8 * below.length;
  return isOneHot && ones.some(Boolean) && (classes.length > 1 || purpose === 'classes')
    ? classes
    : undefined;
}

function chosenColumn(header: Row | undefined, choice: string, columnCount: number): number {
  const byHeading = header ? columnOf(header, [headingKey(choice)]) : -1;
  const column = byHeading >= 0 ? byHeading : Number(choice) - 1;
  if (Number.isInteger(column) && column >= 0 && column < columnCount) return column;
  const there = header ? `its headings are ${header.cells.join(', ')}` : `it has ${columnCount} columns`;
  throw new UserError(`it has no column "${choice}"; ${there}`);
}

/** `below` are the rows under the header. A column of picture names shows itself, whatever its heading. */
function underHeader(header: Row, below: Row[], purpose: Purpose, choice?: string): Columns | undefined {
  if (header.cells.length < 2 || header.cells.some((cell) => pictureName.test(cell))) return undefined;
  const cellsAt = (column: number): string[] => below.map(({ cells }) => cells[column] ?? '').filter(Boolean);
  const only = (keep: (column: number) => boolean): Pick<Row, 'cells'> => ({
    cells: header.cells.map((cell, column) => (keep(column) ? cell : '')),
  });
  const holdsFiles = (column: number): boolean => cellsAt(column).some((cell) => pictureName.test(cell));
  const labelBeside = (file: number): number[] =>
    choice === undefined
      ? nameColumns(
          only((column) => column !== file),
          holdsFiles(file) ? ['id'] : [],
        )
      : [chosenColumn(header, choice, header.cells.length)];
  const file = [
    columnOf(only(holdsFiles), fileHeadings),
    header.cells.findIndex((_, column) => holdsFiles(column)),
    columnOf(header, fileHeadings),
    ...vagueFileHeadings.map((heading) => columnOf(header, [heading])),
  ].find(
    (column) =>
      column >= 0 &&
      (holdsFiles(column) || labelBeside(column).length > 0 || column === columnOf(header, fileHeadings)),
  );
  if (file === undefined) return undefined;
  const isSplit = (cell: string): boolean => splitNamed(cell) !== undefined;
  const split = [
    columnOf(
      only((column) => cellsAt(column).some(isSplit)),
      splitHeadings,
    ),
    columnOf(header, ['partition', 'split']),
  ].find((column) => column >= 0);
  const columns = {
    header,
    firstLine: header.line + 1,
    file,
    label: labelBeside(file),
    split,
    box: boxColumns(header),
  };
  if (columns.label.length > 0 || columns.box) return columns;
  const classes = classColumns(
    only((column) => column !== split),
    below,
    purpose,
  );
  return classes || split !== undefined ? { ...columns, classes } : undefined;
}

/** Two columns need no header that we know, and nor does RetinaNet's `file,x1,y1,x2,y2,class`. */
function byContent(rows: Row[], choice?: string): Columns | undefined {
  const first = rows.find(({ cells }) => cells.length > 1 && cells.some((cell) => pictureName.test(cell)));
  if (!first) return undefined;
  const { cells, line: firstLine } = first;
  const file = cells.findIndex((cell) => pictureName.test(cell));
  if (choice !== undefined)
    return { firstLine, file, label: [chosenColumn(undefined, choice, cells.length)] };
  if (cells.length === 6 && file === 0 && cells.slice(1, 5).every(isNumber) && !isNumber(cells[5]!))
    return { firstLine, file, label: [5], box: { form: 'corners', columns: [1, 2, 3, 4], frame: [] } };
  const body = rows.filter(({ line }) => line >= firstLine);
  if (body.some((row) => row.cells.length > 2)) return undefined;
  const other = 1 - file;
  const holdsSplits = body.every((row) => splitNamed(row.cells[other] ?? 'train'));
  return holdsSplits ? { firstLine, file, label: [], split: other } : { firstLine, file, label: [other] };
}

/** From a table's first rows. Without a `purpose`, only a header can say so: two columns may be captions. */
export function columnsOf(rows: Row[], purpose: Purpose, labelChoice?: string): Columns | undefined {
  for (const [index, row] of rows.slice(0, rowsAboveHeader).entries()) {
    if (row.cells.some((cell) => pictureName.test(cell))) break;
    // A title is narrower than the header below it, or has none of its headings.
    const isTitle =
      labelChoice !== undefined && !/^\d+$/.test(labelChoice) && columnOf(row, [headingKey(labelChoice)]) < 0;
    const columns = isTitle ? undefined : underHeader(row, rows.slice(index + 1), purpose, labelChoice);
    if (columns) return columns;
  }
  return purpose ? byContent(rows, labelChoice) : undefined;
}
