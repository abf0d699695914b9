import { parseNames, type ListedUrl, type Name } from '../../shared/collect.ts';
import { reasonOf, UserError } from '../base/errors.ts';
import { readTextFile, TextFile } from '../base/text-file.ts';
import { maxListMegabytes, readList } from '../intake/text/read-list.ts';

export function namesIn(text: string): Name[] {
  return parseNames(readList(text).map((entry) => entry.text));
}

export function urlsIn(text: string): ListedUrl[] {
  return readList(text, { kind: 'urls' }).map((entry) => ({ url: entry.text, label: entry.label }));
}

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

export async function readListFile<Entry>(
  file: string,
  parse: (text: string) => Entry[],
  encoding?: string,
): Promise<Entry[]> {
  const text = await readTextFile(file, maxListMegabytes, encoding);
  const entries = naming(file, () => parse(text));
  if (entries.length === 0) throw new UserError(`${file}: the list is empty.`);
  return entries;
}
