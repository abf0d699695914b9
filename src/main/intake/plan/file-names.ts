// In a flat folder, only the files may say who is who: `ada_0001.jpg`, `Ada (1).jpg`, `subject01.happy.jpg`.
import type { AddOptions, Finding } from '../../../shared/adding.ts';
import { evenSample } from '../../base/lists.ts';
import { plainName } from '../../project/labels.ts';
import { examplesOf, isDate, isStructural } from '../folder-names.ts';
import { pictureName } from '../readers/path-index.ts';
import { folderOf } from '../sources.ts';
import { likenessBetween, likenessWithin, type Eyes } from './likeness.ts';
import type { Listed, Listing } from './listing.ts';
import { namesSomeone, type Folder } from './survey.ts';

/** Finds the name in a file's name. */
export type Naming = RegExp[];

const namings: Naming[] = [
  // All but a number at its end, the part before a dot, or all but a number at its start.
  [/^(.+?)(?:[\s_.-]+\d+|\s*\(\d+\))$/, /^([^.]{2,})\.\S/, /^(.*\D)\d+$/, /^\d+[\s_.-]+(\D+)$/, /^(\D+)$/],
  // Its first word.
  [/^([^\s_.-]+)[\s_.-]/],
];
const cameraName =
  /^_?(img|dsc[nf]?|dcim|pxl|mvimg|mg|gopr|p|vid|frame|screen ?shot|vlcsnap|mpv-shot|download|untitled|\d{6,})(?!\p{L})/iu;
/** A larger tree has its names in its folders. */
const [mostFolders, mostFiles, mostPairs, picturesEach] = [8, 5000, 4, 3];

export function nameInFile({ parts }: Pick<Listed, 'parts'>, naming: Naming): string | null {
  const stem = plainName(parts.at(-1)!.replace(pictureName, ''));
  const name = naming.map((pattern) => pattern.exec(stem)?.[1]?.trim()).find(Boolean);
  return !name || cameraName.test(name) || isStructural(name) || isDate(name, []) ? null : name;
}

/** Names are compared with the next in order, so that `ada_happy` and `ada_sad` do not pass for two people. */
async function namesPeople(files: Listed[], naming: Naming, eyes: Eyes): Promise<boolean> {
  const groups = [...Map.groupBy(files, (file) => nameInFile(file, naming))]
    .filter(([name, { length }]) => name !== null && length > 1)
    .map(([, group]) => group.map(({ file }) => file));
  if (groups.flat().length * 2 < files.length) return false;
  const neighbours = evenSample(
    groups.slice(1).map((group, at) => [groups[at]!, group] as const),
    mostPairs,
  );
  let [differing, alike] = [0, 0];
  for (const [first, second] of neighbours) {
    const some = await eyes.look(evenSample(first, picturesEach));
    const others = await eyes.look(evenSample(second, picturesEach));
    if (some.length < 2 || others.length < 2) continue;
    const [within, between] = [likenessWithin([some, others], eyes.match), likenessBetween(some, others)!];
    if (between < eyes.match && within - between > (1 - eyes.match) / 3) differing++;
    else if (++alike > neighbours.length / 4) return false;
  }
  return differing > 0;
}

/** The folders whose labels are in their files' names, by source. */
export async function namesInFiles(
  listing: Listing,
  all: Folder[],
  options: AddOptions,
  eyes: Eyes,
): Promise<{ byFolder: Map<string, Naming>; findings: Finding[] }> {
  const { layout = 'auto', level, label, labels } = options;
  const isAsked = layout === 'files';
  const isOpen = (folder: Folder): boolean =>
    isAsked ||
    (layout === 'auto' && level === undefined && all.length <= mostFolders && namesSomeone(folder, options));
  const folders =
    label === undefined && labels !== false ? all.filter((one) => one.count > 0 && isOpen(one)) : [];
  const files = new Map(folders.map(({ source }): [string, Listed[]] => [source, []]));
  for (const file of folders.length > 0 ? listing.files('picture') : []) {
    const some = files.get(folderOf(file.source));
    if (some && some.length < mostFiles / folders.length) some.push(file);
  }
  const byFolder = new Map<string, Naming>();
  for (const [source, some] of files) {
    for (const naming of namings)
      if (!byFolder.has(source) && (await namesPeople(some, naming, eyes))) byFolder.set(source, naming);
    if (isAsked && !byFolder.has(source)) byFolder.set(source, namings[0]!);
  }
  if (byFolder.size === 0) return { byFolder, findings: [] };
  const names = [...byFolder].flatMap(([source, naming]) =>
    files.get(source)!.map((file) => nameInFile(file, naming)),
  );
  const why = isAsked ? '' : ' The faces show that each name is someone else.';
  const says = `Labels come from the names of the files: ${examplesOf(names)}.${why}`;
  return {
    byFolder,
    findings: [{ says, otherwise: [{ title: "take the folder's name", options: { layout: 'folders' } }] }],
  };
}
