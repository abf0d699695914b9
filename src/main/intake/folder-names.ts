// What the name of a folder can stand for, other than someone.
import type { GivenSplit } from '../../shared/adding.ts';

const splitName = /^(train(?:ing)?|test(?:ing)?|val(?:id(?:ation)?)?)[_ -]?(?:\d{4}|set|data|images)?$/i;
const splits: GivenSplit[] = ['train', 'val', 'test'];

const year = /^(19|20)\d\d$/;
const dated = /^((19|20)\d\d([._-]\d\d){1,2}|\d{8}-\d{6}|Photos from \d{4}|DCIM|1\d\d[A-Z_]{5})$/;
const structural =
  /^(ima?ge?s?|jpegimages|pic(ture)?s|photos|data(set)?|default|obj(_\w+_data)?|raw|originals?|faces|crops|cropped|aligned|img_\w*celeba\w*)$/i;
const drawings = /visuali[sz]ations?$|^(viz|vis|overlays?|previews?|masks?|segmentation\w*)$/i;

/** `valid`, `Training` and `val2017` are splits. */
export function splitNamed(name: string): GivenSplit | undefined {
  const word = splitName.exec(name)?.[1]?.toLowerCase();
  return splits.find((split) => word?.startsWith(split));
}

/** CelebA's 0, 1 and 2. */
export function splitNumbered(text: string): GivenSplit | undefined {
  return /^[012]$/.test(text) ? splits[Number(text)] : undefined;
}

/** The split that a file such as `instances_val2017.json` is named after. */
export function splitInName(fileName: string): GivenSplit | undefined {
  const named = new Set(fileName.split(/[\W_]+/).flatMap((word) => splitNamed(word) ?? []));
  return named.size === 1 ? [...named][0] : undefined;
}

/** A date, or a camera's own folder. `above` is the folder before it, since `2021/07` is a month. */
export function isDate(name: string, above: string[]): boolean {
  const isMonthOrDay = /^[0-3]\d$/.test(name) && above.slice(-2).some((folder) => year.test(folder));
  return year.test(name) || dated.test(name) || isMonthOrDay;
}

/** `images`, `raw` and the like say what a folder holds, not who. */
export function isStructural(name: string): boolean {
  return structural.test(name);
}

/** Labelling tools keep drawings of their boxes in such a folder, under the names of the pictures. */
export function holdsDrawings(name: string): boolean {
  return drawings.test(name);
}

/** A store that files by hash or UUID, as a project's `pictures/` does, puts `7e3f….jpg` in `7e/` or `7e/3f/`. */
export function isHashFolder(folder: string, fileName: string): boolean {
  return (
    /^[\da-f]{1,4}$/i.test(folder) &&
    /^([\da-f]{32,}\b|[\da-f]{8}(-[\da-f]{4}){3}-)/i.test(fileName) &&
    fileName.slice(0, 6).includes(folder)
  );
}

export function examplesOf(names: (string | null)[], most = 4): string {
  const distinct = [...new Set(names.filter((name) => name !== null))];
  const rest = distinct.length > most ? distinct.splice(most - 1).length : 0;
  return distinct.join(', ') + (rest > 0 ? ` and ${rest.toLocaleString('en')} more` : '');
}
