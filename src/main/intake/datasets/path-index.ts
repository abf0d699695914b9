import { posix } from 'node:path';
import { folderOf, slashed } from '../plan/listing.ts';
import { openScratch } from '../scratch.ts';

export interface IndexedPicture {
  id: number;
  source: string;
}

const extension = /\.(jpe?g|jfif|png|gif|webp|tiff?|bmp|avif|hei[cf]|jxl|mp4|m4v|mov|mkv|webm|avi)$/;
/** With more pictures of one name than this, a reference that is no exact path stays ambiguous. */
const mostCandidates = 50;

const folded = (path: string): string => slashed(path).normalize('NFC').toLowerCase();
const partsOf = (path: string): string[] =>
  folded(path)
    .split('/')
    .filter((part) => !/^\.{0,2}$/.test(part));

/** The path backwards and without its extension, so that the paths that end alike are neighbours. */
function keyOf(parts: string[]): string {
  return `${parts
    .toReversed()
    .join('/')
    .replace(/^[^/]*/, (name) => name.replace(extension, ''))}/`;
}

/** How well a picture suits the file that mentions it: nearby, and in the split that the file is named after. */
function closeness(source: string, mentionedIn: string): number {
  const [picture, file] = [partsOf(source), partsOf(mentionedIn)];
  const shared = file.findIndex((part, index) => part !== picture[index]);
  const isNamed = picture.slice(shared, -1).some((folder) => file.at(-1)!.includes(folder));
  return 2 * shared + Number(isNamed);
}

/** The one candidate with the highest rank, or all that share it. */
function best(candidates: IndexedPicture[], rank: (picture: IndexedPicture) => number): IndexedPicture[] {
  const highest = Math.max(...candidates.map(rank));
  return candidates.filter((picture) => rank(picture) === highest);
}

/** Finds the picture that a row or an annotation means, whatever its letter case, slashes and Unicode form. */
export class PathIndex {
  readonly #db = openScratch();

  constructor(pictures: Iterable<IndexedPicture>) {
    this.#db.run('CREATE TABLE paths (key, id, source, PRIMARY KEY (key, id)) WITHOUT ROWID');
    for (const { id, source } of pictures)
      this.#db.run('INSERT INTO paths VALUES (?, ?, ?)', keyOf(partsOf(source)), id, source);
  }

  #endingIn(parts: string[]): IndexedPicture[] {
    const key = keyOf(parts);
    // "0" is the character after "/".
    const found = this.#db.rows<IndexedPicture>(
      'SELECT id, source FROM paths WHERE key >= ? AND key < ? LIMIT ?',
      ...[key, `${key.slice(0, -1)}0`, mostCandidates],
    );
    return best(found, ({ source }) => Number(folded(source).endsWith(parts.at(-1)!)));
  }

  /** The pictures that `reference` may mean, as written in the file `mentionedIn`: one, unless it is ambiguous. */
  find(reference: string, mentionedIn: string): IndexedPicture[] {
    const parts = partsOf(reference);
    if (parts.length === 0) return [];
    let found = this.#endingIn(partsOf(posix.join(slashed(folderOf(mentionedIn)), slashed(reference))));
    // Only the end of a path from another machine can match.
    const droppable = /^([a-z]:|[\\/]|\.\.)/i.test(reference) ? Math.min(parts.length - 1, 30) : 0;
    for (let dropped = 0; found.length === 0 && dropped <= droppable; dropped++)
      found = this.#endingIn(parts.slice(dropped));
    if (found.length < 2 || found.length === mostCandidates) return found;
    const nearest = best(found, ({ source }) => closeness(source, mentionedIn));
    return best(nearest, ({ source }) => Number(slashed(source).endsWith(slashed(reference))));
  }

  close(): void {
    this.#db.close();
  }
}

/** Counts what a file mentions that is not there, to say so once. */
export class Misses {
  count = 0;
  #first = '';

  /** The picture, if there is exactly one; frames of one video count as one. */
  settle(reference: string, found: IndexedPicture[]): IndexedPicture | undefined {
    if (found.length > 0 && found.every(({ source }) => source === found[0]!.source)) return found[0];
    this.count++;
    this.#first ||= `"${reference}" ${found.length === 0 ? 'was not found' : 'fits several pictures; give its folder too'}`;
    return undefined;
  }

  get reason(): string {
    return this.count === 1
      ? this.#first
      : `${this.count.toLocaleString('en')} of the pictures that it names were left out: ${this.#first}`;
  }
}
