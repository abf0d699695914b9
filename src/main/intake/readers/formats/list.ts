// Lines of a picture's name and one value, parted by a space, as in CelebA; or of names alone, as in `train.txt`.
import { UserError } from '../../../base/errors.ts';
import { splitNamed } from '../../folder-names.ts';
import type { Row } from '../../text/read-table.ts';
import { stemOf, type Format, type SideFile } from '../reader.ts';
import { maxMegabytes } from '../documents.ts';
import { pictureExtension } from '../path-index.ts';
import { annotationsIn, isMeantForLabels } from './table.ts';

const entry = new RegExp(`^(.+?${pictureExtension})(?:\\s+(.*))?$`, 'i');
/** Boxes, landmarks or attributes. */
const severalNumbers = /^-?[\d.]+[\s,]+-?[\d.]/;
/** A count and a header may come first. */
const linesAbove = 2;

function cellsOf(text: string): string[] | null {
  const [, name, value] = entry.exec(text.slice(0, 2000)) ?? [];
  return name ? [name, value ?? ''] : null;
}

function* rowsOf({ text: file }: SideFile): Generator<Row> {
  let index = 0;
  for (const { line, text } of file.lines(maxMegabytes.table)) {
    const cells = cellsOf(text);
    if (cells) yield { line, cells };
    else if (index >= linesAbove && !text.startsWith('#'))
      throw new UserError(`line ${line} does not start with a picture's name`);
    index++;
  }
}

export const list: Format = {
  title: 'list',
  fileName: /\.(txt|lst|list)$/i,
  read(file) {
    const lines = file.text.head
      .split('\n', 50)
      .map((line) => line.trim())
      .filter(Boolean);
    const rows = lines.map(cellsOf).filter((cells) => cells !== null);
    const values = rows.map(([, value]) => value!).filter(Boolean);
    const split = splitNamed(stemOf(file.name).replace(/[_-]?list[_-]?/i, ''));
    // Beside a folder for each label, a number is only that folder's index.
    const isIndexed =
      !file.isChosen && rows.every(([name, value]) => /[\\/]/.test(name!) && /^\d+$/.test(value!));
    if (
      split &&
      (values.length === 0 || isIndexed) &&
      lines.some((line) => file.find(cellsOf(line)?.[0] ?? line))
    )
      return file.text
        .lines(maxMegabytes.table)
        .map(({ text }) => ({ reference: cellsOf(text)?.[0] ?? text, split }));
    if (
      values.length === 0 ||
      rows.length < lines.length - linesAbove - 1 ||
      values.some((value) => severalNumbers.test(value))
    )
      return null;
    const holdsSplits =
      file.labelColumn === undefined &&
      (/partition|split/i.test(file.name) || values.every((value) => splitNamed(value)));
    if (!holdsSplits && !split && !isMeantForLabels(file)) return null;
    return annotationsIn(rowsOf(file), {
      firstLine: 1,
      file: 0,
      ...(holdsSplits ? { label: [], split: 1 } : { label: [1] }),
    });
  },
};
