import type { GivenSplit, Layout } from '../../../shared/adding.ts';

const splitName = /^((train(ing)?|test(ing)?|valid(ation)?)[_-]?(\d{4})?|val[_-]?\d{4})$/i;
/** kohya's trainers put the number of repeats before the name. */
const repeats = /^[1-9]\d{0,2}_(?=.*\p{L})/u;
const sequenceName = /^(seq(uence)?|track(let)?|clip|shot|take)[ _-]?\d+$/i;
const frameName = /^frame[ _-]?\d/i;
/** A numbered folder that is not someone's id. */
const numberedClip = /^(?!person|subject|identity|id|class|char).*\d$/i;

export interface Placement {
  label: string | null;
  /** The picture's folder is a sequence; with a label, the folder above it is its video. */
  inSequence: boolean;
  split?: GivenSplit;
}

/** One folder or archive that was added. It first sees the path of every picture, then says what each path means. */
export class Tree {
  readonly #name: string | null;
  /** The folders that every picture lies in, such as an archive's top folder. */
  #wrappers: string[] | undefined;
  readonly #depths = new Set<number>();
  #allNumbered = true;
  #hasTraining = false;

  /** `name` labels the pictures that lie directly in it. */
  constructor(name: string | null) {
    this.#name = name;
  }

  get isNamed(): boolean {
    return this.#name !== null;
  }

  /** Val is also a name, so it is a split only in lower case or beside a training split. */
  #isSplit(name: string): boolean {
    return splitName.test(name) || name === 'val' || (this.#hasTraining && /^val$/i.test(name));
  }

  #withoutSplit(folders: string[]): string[] {
    const split = folders.findIndex((name) => this.#isSplit(name));
    return folders.filter((_, index) => index !== split);
  }

  see(parts: string[]): void {
    this.#hasTraining ||= parts.slice(0, -1).some((name) => /^train/i.test(name) && splitName.test(name));
    const folders = this.#withoutSplit(parts.slice(0, -1));
    this.#wrappers ??= folders;
    const differs = this.#wrappers.findIndex((name, index) => name !== folders[index]);
    if (differs >= 0) this.#wrappers = this.#wrappers.slice(0, differs);
    this.#depths.add(folders.length);
    this.#allNumbered &&= /\d.*\./.test(parts.at(-1)!);
  }

  /** Every picture is numbered and lies three folders down, below what they all share. */
  get #isPersonVideoSequence(): boolean {
    const [depth = 0] = this.#depths;
    return this.#depths.size === 1 && this.#allNumbered && depth - (this.#wrappers?.length ?? 0) >= 3;
  }

  #folderLabel(folders: string[]): string | undefined {
    const named = this.#withoutSplit(folders);
    if (folders.length === 0)
      return this.#name === null || this.#isSplit(this.#name) ? undefined : this.#name;
    const liesInSplit = folders.findIndex((name) => this.#isSplit(name)) === folders.length - 1;
    return named.slice(liesInSplit ? this.#wrappers?.length : 0).at(-1);
  }

  place(parts: string[], layout: Layout): Placement {
    const folders = parts.slice(0, -1);
    const named = this.#withoutSplit(this.#name === null ? folders : [this.#name, ...folders]);
    const [folder = '', isFrame] = [named.at(-1), frameName.test(parts.at(-1)!)];
    const isDeep = this.#withoutSplit(folders).length >= 3;
    const looksLikeSequence =
      this.#isPersonVideoSequence ||
      sequenceName.test(folder) ||
      (isFrame && (isDeep || numberedClip.test(folder)));
    const inSequence = folder !== '' && (layout === 'sequences' || (layout === 'auto' && looksLikeSequence));
    const name = inSequence ? this.#personOf(folders) : this.#folderLabel(folders);
    const split = [this.#name ?? '', ...folders].findLast((folder) => this.#isSplit(folder));
    return {
      label: name?.replace(repeats, '').trim() || null,
      inSequence,
      split: (['train', 'val', 'test'] as const).find((start) => split?.toLowerCase().startsWith(start)),
    };
  }

  /** Two folders up from a sequence. That is the tree itself when one person's folder was added. */
  #personOf(folders: string[]): string | undefined {
    const named = this.#withoutSplit(folders);
    if (named.length >= 3) return named.at(-3);
    return named.length === 2 && /\d$/.test(named[0]!) ? this.#folderLabel([]) : undefined;
  }
}
