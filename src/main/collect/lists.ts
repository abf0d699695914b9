import { readFile } from 'node:fs/promises';
import { parseNames, type ListedUrl, type Name } from '../../shared/collect.ts';
import { reasonOf, UserError } from '../base/errors.ts';
import { decodeText } from '../intake/text/decode-text.ts';
import { readList } from '../intake/text/read-list.ts';

export function namesIn(text: string): Name[] {
  return parseNames(readList(text).map((entry) => entry.text));
}

export function urlsIn(text: string): ListedUrl[] {
  return readList(text, { kind: 'urls' }).map((entry) => ({ url: entry.text, label: entry.label }));
}

/** The text of a list, however it was saved. */
export function decodeList(name: string, bytes: Uint8Array, encoding?: string): string {
  try {
    return decodeText(bytes, { encoding });
  } catch (error) {
    throw new UserError(`${name}: ${reasonOf(error)}.`);
  }
}

export async function readListFile<Entry>(
  file: string,
  parse: (text: string) => Entry[],
  encoding?: string,
): Promise<Entry[]> {
  const bytes = await readFile(file).catch((error: unknown) => {
    throw new UserError(`${file}: ${reasonOf(error)}.`);
  });
  const entries = parse(decodeList(file, bytes, encoding));
  if (entries.length === 0) throw new UserError(`${file}: the list is empty.`);
  return entries;
}
