// CSV and its relatives: a row gives a picture its label, its split, or one of its boxes.
import type { Finding } from '../../../../shared/adding.ts';
import { UserError } from '../../../base/errors.ts';
import { normaliseLabel, plainName } from '../../../project/labels.ts';
import { examplesOf, splitNamed, splitNumbered } from '../../folder-names.ts';
import { openScratch } from '../../scratch.ts';
import { nameIn } from '../../text/headings.ts';
import { likelySeparator, tableRows, type Row } from '../../text/read-table.ts';
import {
  boundsOf,
  boxAround,
  faceOf,
  frameOf,
  labelOf,
  pointsOf,
  wholeFrame,
  type Annotation,
  type Format,
  type SideFile,
} from '../reader.ts';
import { maxMegabytes } from '../documents.ts';
import { mentionsPicture } from '../path-index.ts';
import {
  columnsOf,
  markIn,
  isNumber,
  type BoxColumns,
  type Columns,
  type Purpose,
} from '../table-columns.ts';

export const rowsLookedAt = 50;
/** As in `[24, 18, 48, 90]`, which does not say whether it ends in a corner or a size. */
const fourNumbers = /(\d+(\.\d+)?[,; ]+){3}\d/;

function boxIn(
  { line, cells }: Row,
  { form, columns, frame }: BoxColumns,
  name: string,
): Pick<Annotation, 'faces' | 'frame'> {
  const numberAt = (column = -1): number => Number((cells[column] || 'none').replace(',', '.'));
  if (columns.every((column) => !cells[column])) return { faces: [] };
  const values = columns.map(numberAt);
  if (!values.every(Number.isFinite)) throw new UserError(`line ${line} does not give a box as four numbers`);
  if (frame.some((column) => cells[column] && !Number.isFinite(numberAt(column))))
    throw new UserError(`line ${line} does not give the picture's size as two numbers`);
  const [x = 0, y = 0, width = 0, height = 0] = values;
  const box = {
    corners: boundsOf(pointsOf(values)),
    'corner and size': { x, y, width, height },
    'centre and size': boxAround({ x, y, width, height }),
  }[form];
  const isFractions = values.every((value) => value < 1.5) && values.some((value) => value > 0);
  return {
    faces: faceOf(box, name),
    frame: isFractions ? wholeFrame : frameOf(numberAt(frame[0]), numberAt(frame[1])),
  };
}

/** Rows that say nothing are left out. What was seen is kept on disk, so that memory does not grow with the table. */
export function* annotationsIn(rows: Iterable<Row>, columns: Columns): Generator<Annotation> {
  const seen = openScratch();
  let isEmpty = true;
  try {
    seen.run('CREATE TABLE seen (reference PRIMARY KEY, label, line) WITHOUT ROWID');
    for (const row of rows) {
      const { line, cells } = row;
      const reference = cells[columns.file];
      if (line < columns.firstLine || !reference) continue;
      if (cells.length > (columns.header?.cells.length ?? Infinity))
        throw new UserError(
          `line ${line} has more columns than the header; put quotes around text that holds the separator`,
        );
      const name = plainName(nameIn(row, columns.label));
      const splitCell = cells[columns.split ?? -1] ?? '';
      const split = splitNamed(splitCell) ?? splitNumbered(splitCell);
      isEmpty &&= !columns.box && !columns.classes && !name && !split;
      if (columns.box) {
        yield { reference, split, ...boxIn(row, columns.box, name) };
      } else if (columns.classes) {
        const odd = columns.classes.find((column) => markIn(cells[column]) === undefined);
        if (odd !== undefined)
          throw new UserError(`line ${line} has "${cells[odd]}" where a 0 or a 1 belongs`);
        const marked = columns.classes.filter((column) => markIn(cells[column]));
        yield {
          reference,
          split,
          labels: marked.flatMap((column) => labelOf(columns.header!.cells[column]!) ?? []),
        };
      } else if (name) {
        const label = normaliseLabel(name);
        if (seen.run('INSERT OR IGNORE INTO seen VALUES (?, ?, ?)', reference, label, line) > 0) {
          yield { reference, split, labels: [label] };
          continue;
        }
        const earlier = seen.value<number>(
          'SELECT line FROM seen WHERE reference = ? AND label <> ?',
          reference,
          label,
        );
        if (earlier) throw new UserError(`lines ${earlier} and ${line} give "${reference}" different labels`);
      } else if (split) {
        yield { reference, split };
      }
    }
    if (isEmpty) throw new UserError('it has no row with a file name and a label');
  } finally {
    seen.close();
  }
}

function describe(
  { name, text }: SideFile,
  { header, file, label, split, box, classes = [] }: Columns,
  example: Row,
): Finding {
  const titleOf = (column: number): string =>
    header?.cells[column] ? `"${header.cells[column]}"` : `column ${column + 1}`;
  const uses = {
    pictures: [file],
    labels: label,
    'a label for each 1': classes,
    splits: [split ?? []].flat(),
    [`boxes (${box?.form})`]: box?.columns ?? [],
  };
  const used = [...Object.values(uses).flat(), ...(box?.frame ?? [])];
  const others = [...example.cells.keys()].filter(
    (column) => !used.includes(column) && example.cells[column],
  );
  const parts = Object.entries(uses)
    .filter(([, columns]) => columns.length > 0)
    .map(([what, columns]) => `${what} from ${examplesOf(columns.map(titleOf))}`);
  const figures = others.filter((column) => isNumber(example.cells[column]!));
  const packed = others.filter((column) => fourNumbers.test(example.cells[column]!.slice(0, 200)));
  const boxLike = box ? [] : packed.length > 0 ? packed : figures.length >= 4 ? figures : [];
  const doubt =
    boxLike.length > 0
      ? ` No boxes were read from ${boxLike.slice(0, 4).map(titleOf).join(', ')}; boxes need four columns such as "xmin", "ymin", "xmax" and "ymax".`
      : '';
  const offered = others.filter((column) => !boxLike.includes(column));
  return {
    says: `${name} (${text.encoding}) gives ${parts.join('; ')}.${doubt}`,
    otherwise: offered.slice(0, 3).map((column) => ({
      title: `take the labels from ${titleOf(column)}`,
      options: { labelColumn: header?.cells[column] || String(column + 1) },
    })),
  };
}

export function isMeantForLabels({ isChosen, labelColumn, name }: SideFile): boolean {
  return isChosen || labelColumn !== undefined || /label|annotation|identit/i.test(name);
}

/** Null if the first rows show no columns that are of use. Without a `purpose`, they need headings. */
export function readRows(
  file: SideFile,
  rows: () => Generator<Row>,
  purpose?: Purpose,
): Iterable<Annotation> | null {
  const first = rows().take(rowsLookedAt).toArray();
  const columns = columnsOf(first, purpose, file.labelColumn);
  const example = columns && first.find(({ line }) => line >= columns.firstLine);
  if (example) file.say(describe(file, columns, example));
  return columns ? annotationsIn(rows(), columns) : null;
}

export const table: Format = {
  title: 'table',
  fileName: /\.([ct]sv|txt|tab)$/i,
  read(file) {
    const { head } = file.text;
    const [separator, isText] = [likelySeparator(head), !/\.[ct]sv$/i.test(file.name)];
    // Most text files are captions or boxes, which need not even be readable.
    if (isText && !(head.includes(separator) && (file.isChosen || mentionsPicture(head)))) return null;
    const rows = (): Generator<Row> => tableRows(file.text.blocks(maxMegabytes.table), separator);
    const purpose = /_classes\./i.test(file.name) ? 'classes' : isMeantForLabels(file) ? 'labels' : undefined;
    const annotations = readRows(file, rows, purpose);
    if (annotations || isText || !(file.isChosen || /label/i.test(file.name))) return annotations;
    throw new UserError(needsColumns(file));
  },
};

export function needsColumns({ labelColumn }: SideFile): string {
  return labelColumn === undefined
    ? 'it needs a column of file names and one of labels; head them "file" and "label", or choose one with --label-column'
    : `it needs a column of file names and one headed "${labelColumn}"`;
}
