import type { GivenSplit, Layout } from '../../../shared/adding.ts';
import { plainName } from '../../project/labels.ts';
import { isDate, isHashFolder, isStructural, splitNamed } from '../folder-names.ts';

/** kohya's trainers put the number of repeats before the name. */
const repeats = /^[1-9]\d{0,2}_(?=.*\p{L})/u;
const sequenceName = /^(seq(uence)?|track(let)?|clip|shot|take)[ _-]?\d+$/i;
const frameName = /^frame[ _-]?\d/i;
/** A numbered folder that is not someone's id. */
const numberedClip = /^(?!person|subject|identity|id|class|char).*\d$/i;

export interface Placement {
  /** The folders down to the picture, without its split. The tree's own name is level 0, and may be empty. */
  chain: string[];
  /** Which of them names the picture, if any does. */
  level: number | null;
  label: string | null;
  /** The picture's folder is a sequence; with a label, the folder above it is its video. */
  inSequence: boolean;
  /** Only the tree's depth says so, and the faces may say otherwise. */
  byDepth: boolean;
  split?: GivenSplit;
}

export function labelOfFolder(name = ''): string | null {
  return plainName(name).replace(repeats, '').trim() || null;
}

/** One folder or archive that was added. It first sees the path of every picture, then says what each path means. */
export class Tree {
  readonly #name: string | null;
  /** The folders that every picture lies in, such as an archive's top folder. */
  #wrappers: string[] | undefined;
  readonly #depths = new Set<number>();
  #allNumbered = true;
  #hasTraining: boolean;
  /** Where people have numbers, 1999 is one of them. */
  #hasNumberedFolders = false;
  readonly #outerSplit: GivenSplit | undefined;

  /** `name` labels the pictures that lie directly in it. It `liesIn` a split, or beside a folder for training. */
  constructor(
    name: string | null,
    { besideTraining = false, liesIn }: { besideTraining?: boolean; liesIn?: GivenSplit } = {},
  ) {
    this.#name = name;
    this.#hasTraining = besideTraining;
    // Many a folder is called "test" for other reasons.
    const own = besideTraining ? splitNamed(name ?? '') : undefined;
    this.#outerSplit = own ?? liesIn;
  }

  get isNamed(): boolean {
    return this.#name !== null;
  }

  /** Val is also a name, so it is a split only in lower case or beside a training split. */
  #isSplit(name: string): boolean {
    return splitNamed(name) !== undefined && (this.#hasTraining || !/^V[aA][lL]$/.test(name));
  }

  #withoutSplit(folders: string[]): string[] {
    const split = folders.findIndex((name) => this.#isSplit(name));
    return folders.filter((_, index) => index !== split);
  }

  see(parts: string[]): void {
    this.#hasTraining ||= parts.slice(0, -1).some((name) => splitNamed(name) === 'train');
    const folders = this.#withoutSplit(parts.slice(0, -1));
    this.#wrappers ??= folders;
    const differs = this.#wrappers.findIndex((name, index) => name !== folders[index]);
    if (differs >= 0) this.#wrappers = this.#wrappers.slice(0, differs);
    this.#depths.add(folders.length);
    this.#allNumbered &&= /\d.*\./.test(parts.at(-1)!);
    this.#hasNumberedFolders ||= folders.some(
      (name, at) => /^\d+$/.test(name) && !isDate(name, folders.slice(0, at)),
    );
  }

  /** Every picture is numbered and lies three folders down, below what they all share. */
  get #isPersonVideoSequence(): boolean {
    const [depth = 0] = this.#depths;
    return this.#depths.size === 1 && this.#allNumbered && depth - (this.#wrappers?.length ?? 0) >= 3;
  }

  isDateAt(chain: string[], level: number): boolean {
    const name = chain[level]!;
    return isDate(name, chain.slice(0, level)) && !(this.#hasNumberedFolders && /^\d+$/.test(name));
  }

  /** The innermost folder that can name someone. Taken `literally`, any but a split can. */
  #innermost(chain: string[], folders: string[], literally: boolean): number | null {
    const liesInSplit = folders.findIndex((name) => this.#isSplit(name)) === folders.length - 1;
    const highest = folders.length === 0 ? 0 : liesInSplit ? (this.#wrappers?.length ?? 0) + 1 : 1;
    const level = chain.findLastIndex(
      (name, at) => literally || !(this.isDateAt(chain, at) || isStructural(name)),
    );
    return level >= highest ? level : null;
  }

  /** Two folders up from a sequence. That is the tree itself when one person's folder was added. */
  #personLevel(chain: string[]): number | null {
    if (chain.length > 3) return chain.length - 3;
    return chain.length === 3 && /\d$/.test(chain[1]!) ? 0 : null;
  }

  /**
   * Videos and archives are `whole files`, never frames of a sequence.
   * With a `chosenLevel`, a picture that lies higher up is named by its own folder.
   */
  place(parts: string[], layout: Layout | 'whole files', chosenLevel?: number): Placement {
    const [folders, fileName] = [parts.slice(0, -1), parts.at(-1)!];
    const ownName = this.#name === null || this.#isSplit(this.#name) ? '' : this.#name;
    const chain = [ownName, ...this.#withoutSplit(folders)];
    const folder = chain.at(-1)!;
    const byName =
      sequenceName.test(folder) ||
      (frameName.test(fileName) && (chain.length > 3 || numberedClip.test(folder)));
    const isDated = chain.some((_, level) => level > 0 && this.isDateAt(chain, level));
    const isStored = chosenLevel === undefined && isHashFolder(folder, fileName);
    const byDepth =
      layout === 'auto' && chosenLevel === undefined && !byName && !isDated && this.#isPersonVideoSequence;
    const inSequence =
      folder !== '' && !isStored && (layout === 'sequences' || byDepth || (layout === 'auto' && byName));
    const usual = inSequence
      ? this.#personLevel(chain)
      : this.#innermost(chain, folders, layout === 'folders');
    const level = isStored
      ? null
      : chosenLevel !== undefined && chosenLevel < chain.length
        ? chosenLevel
        : usual;
    const label = labelOfFolder(chain[level ?? -1]);
    const split = splitNamed(folders.find((name) => this.#isSplit(name)) ?? '') ?? this.#outerSplit;
    return { chain, level: label === null ? null : level, label, inSequence, byDepth, split };
  }
}
