import { UserError } from '../../base/errors.ts';
import { readTextFile } from '../../base/text-file.ts';

/** LFW's picture `NAME/NAME_0004.jpg`. */
export interface NamedPicture {
  name: string;
  number: number;
}

export interface ListedPair {
  pictures: [NamedPicture, NamedPicture];
  same: boolean;
}

const isCount = (text: string): boolean => /^\d{1,9}$/.test(text);
const isFolderName = (text: string): boolean => !/[\\/\0]|^\.*$/.test(text);

function pairOf(cells: string[]): ListedPair | null {
  const same = cells.length === 3;
  const [first = '', one = '', second = '', other = ''] = same
    ? [cells[0], cells[1], cells[0], cells[2]]
    : cells;
  if (cells.length > 4 || ![one, other].every(isCount) || ![first, second].every(isFolderName)) return null;
  return {
    same,
    pictures: [
      { name: first, number: Number(one) },
      { name: second, number: Number(other) },
    ],
  };
}

/** The folds of an LFW pairs file. Its header is `FOLDS PAIRS`, or `PAIRS` for one fold, with that many of each kind in a fold. */
export function parsePairs(text: string, file: string): ListedPair[][] {
  const [header, ...lines] = text
    .split(/\r\n?|\n/)
    .map((line, index) => ({ number: index + 1, line: line.trim() }))
    .filter(({ line }) => line !== '');
  const counts = header?.line.split(/\s+/) ?? [];
  if (![1, 2].includes(counts.length) || !counts.every((count) => isCount(count) && Number(count) > 0))
    throw new UserError(
      `${file}: its first line must give the number of folds and of pairs, such as "10 300".`,
    );

  const pairs = lines.map(({ number, line }) => {
    const pair = pairOf(line.split(line.includes('\t') ? / *\t\s*/ : /\s+/));
    if (pair) return pair;
    throw new UserError(`${file}: line ${number} is neither "NAME N N" nor "NAME N NAME N".`);
  });
  const foldLength = 2 * Number(counts.at(-1));
  const expected = foldLength * (counts.length === 2 ? Number(counts[0]) : 1);
  if (pairs.length !== expected)
    throw new UserError(`${file}: its first line promises ${expected} pairs, but it has ${pairs.length}.`);
  if (pairs.every(({ same }) => same === pairs[0]!.same))
    throw new UserError(`${file}: it needs both matching and different pairs.`);
  return [...Map.groupBy(pairs, (_, at) => Math.floor(at / foldLength)).values()];
}

/** LFW's own file is 0.15 MB. */
const maxMegabytes = 32;

export async function readPairs(file: string): Promise<ListedPair[][]> {
  return parsePairs(await readTextFile(file, maxMegabytes), file);
}
