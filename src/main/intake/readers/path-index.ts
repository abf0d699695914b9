import { posix } from 'node:path';
import { holdsDrawings } from '../folder-names.ts';
import { openScratch } from '../scratch.ts';
import { folderOf, slashed } from '../sources.ts';

export interface IndexedPicture {
  id: number;
  source: string;
}

export const pictureExtension = String.raw`\.(?:jpe?g?|jfif|png|gif|webp|tiff?|bmp|avif|hei[cf]|jxl|p[bgpn]m|mp4|m4v|mov|mkv|webm|avi)`;
export const pictureName = new RegExp(`${pictureExtension}$`, 'i');
const mention = new RegExp(String.raw`[^\s"'<>,;|=:/\\]{1,200}${pictureExtension}\b`, 'gi');
const anyMention = new RegExp(String.raw`\S${pictureExtension}\b`, 'i');

export function mentionsPicture(text: string): boolean {
  return anyMention.test(text);
}

/** The first few names of pictures in any sort of text. */
export function mentionsIn(text: string): string[] {
  return mentionsPicture(text)
    ? text
        .matchAll(mention)
        .take(20)
        .map(([name]) => name)
        .toArray()
    : [];
}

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
    .replace(/^[^/]*/, (name) => name.replace(pictureName, ''))}/`;
}

const inRange = 'key >= ? AND key < ?';

/** The keys of the paths that end in these parts. "0" is the character after "/". */
function rangeOf(parts: string[]): string[] {
  const key = keyOf(parts);
  return [key, `${key.slice(0, -1)}0`];
}

/** How well a picture suits the file that mentions it: nearby, and in the split that the file is named after. */
function closeness(source: string, mentionedIn: string): number {
  const [picture, file] = [partsOf(source), partsOf(mentionedIn)];
  const shared = file.findIndex((part, index) => part !== picture[index]);
  const isNamed = picture.slice(shared, -1).some((folder) => file.at(-1)!.includes(folder));
  return 2 * shared + Number(isNamed);
}

export function isAmongDrawings(source: string): boolean {
  return partsOf(source).slice(-3, -1).some(holdsDrawings);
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

  #hasName(name: string): boolean {
    return this.#db.value(`SELECT 1 FROM paths WHERE ${inRange}`, ...rangeOf([name])) !== undefined;
  }

  #endingIn(parts: string[]): IndexedPicture[] {
    const found = this.#db.rows<IndexedPicture>(
      `SELECT id, source FROM paths WHERE ${inRange} LIMIT ${mostCandidates}`,
      ...rangeOf(parts),
    );
    return best(found, ({ source }) => Number(folded(source).endsWith(parts.at(-1)!)));
  }

  /** The pictures that `reference` may mean, as written in the file `mentionedIn`: one, unless it is ambiguous. */
  find(reference: string, mentionedIn: string): IndexedPicture[] {
    const parts = partsOf(reference);
    // A dataset's table may have millions of rows for the few pictures that are here.
    if (parts.length === 0 || !this.#hasName(parts.at(-1)!)) return [];
    let found = this.#endingIn(partsOf(posix.join(slashed(folderOf(mentionedIn)), slashed(reference))));
    // Only the end of a path from another machine can match, or of one from Darknet's own `data/` folder.
    const droppable = /^([a-z]:|[\\/]|\.\.|data[\\/])/i.test(reference) ? Math.min(parts.length - 1, 30) : 0;
    for (let dropped = 0; found.length === 0 && dropped <= droppable; dropped++)
      found = this.#endingIn(parts.slice(dropped));
    if (found.length < 2 || found.length === mostCandidates) return found;
    const originals = best(found, ({ source }) => Number(!isAmongDrawings(source)));
    const nearest = best(originals, ({ source }) => closeness(source, mentionedIn));
    return best(nearest, ({ source }) => Number(slashed(source).endsWith(slashed(reference))));
  }

  /** Some of the pictures of this name, in any folder. */
  named(stem: string): IndexedPicture[] {
    return this.#endingIn(partsOf(stem));
  }

  /** The pictures at this very path, which may lack its extension. */
  at(path: string): IndexedPicture[] {
    const key = keyOf(partsOf(path));
    const found = this.#db.rows<IndexedPicture>('SELECT id, source FROM paths WHERE key = ?', key);
    return best(
      found,
      ({ source }) => Number(source === path) + Number(slashed(source).startsWith(slashed(path))),
    );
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

  get reasonForBoxes(): string {
    return `${this.reason}. Add it together with the folder of its pictures`;
  }

  get reason(): string {
    return this.count === 1
      ? this.#first
      : `${this.count.toLocaleString('en')} of the pictures that it names were left out: ${this.#first}`;
  }
}
