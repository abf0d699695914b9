import { parseNames, type ListedUrl, type Name } from '../../shared/collect.ts';
import { reasonOf, UserError } from '../base/errors.ts';
import { readTextFile, TextFile } from '../base/text-file.ts';
import { maxListMegabytes, readList, type ListEntry, type ListOptions } from './read-list.ts';

export type Say = (note: string) => void;

const namesOf = (entries: ListEntry[]): Name[] =>
  parseNames(entries.flatMap(({ text }) => (text.includes(' = ') ? text : text.split(/[、，]/))));
const urlsOf = (entries: ListEntry[]): ListedUrl[] =>
  entries.map(({ text, label }) => ({ url: text, label }));

export const namesIn = (text: string): Name[] => namesOf(readList(text));
export const urlsIn = (text: string): ListedUrl[] => urlsOf(readList(text, { kind: 'urls' }));

function naming<Result>(name: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw new UserError(`${name}: ${reasonOf(error)}.`);
  }
}

/** The text of a list, however it was saved. */
export function decodeList(name: string, bytes: Uint8Array, encoding?: string): string {
  return naming(name, () => new TextFile(Buffer.from(bytes), encoding).whole(maxListMegabytes));
}

/** A name can look like a heading, so `say` is told of any line that was taken for one. */
async function readListFile(file: string, options: ListOptions, say: Say): Promise<ListEntry[]> {
  const text = await readTextFile(file, maxListMegabytes, options.encoding);
  const entries = naming(file, () => readList(text, options));
  const [first] = entries;
  if (!first) throw new UserError(`${file}: the list is empty.`);
  const above = text.split('\n', first.line - 1).filter((line) => /^(?!#).*\p{L}/u.test(line));
  if (above.length > 0) {
    const quoted = above.slice(0, 3).map((line) => `"${line.trim().slice(0, 60)}"`);
    say(`${file}: ${quoted.join(', ')} was read as a heading, and the list starts with "${first.text}".`);
  }
  return entries;
}

export async function namesInFile(file: string, encoding: string | undefined, say: Say): Promise<Name[]> {
  return namesOf(await readListFile(file, { encoding }, say));
}

export async function urlsInFile(file: string, encoding: string | undefined, say: Say): Promise<ListedUrl[]> {
  return urlsOf(await readListFile(file, { encoding, kind: 'urls' }, say));
}
