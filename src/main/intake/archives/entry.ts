import type { Finding } from '../../../shared/adding.ts';
import { UserError } from '../../base/errors.ts';

export interface ArchiveEntry {
  /** As the archive gives it. It is shown and it labels, but nothing is ever written under it. */
  name: string;
  /** Throws a `UserError` if this entry alone cannot be read. */
  content(): AsyncIterable<Uint8Array>;
}

export interface Opening {
  allowance: Allowance;
  /** The code page of names that are not Unicode. */
  encoding?: string;
  /** Is told how such names were read, in words that go on from the archive's name. */
  say?: (finding: Finding) => void;
}

/** Above the 3.3 million pictures of VGGFace2. */
export const maxEntries = 5_000_000;
/** Pictures hardly compress, so real archives stay near 1. */
const maxExpansion = 100;
/** Any archive may unpack to this much, since a few blank bitmaps compress further than that. */
const freeBytes = 256 * 2 ** 20;
/** Archives within archives, counting the outermost. */
export const maxNesting = 3;

/** Nothing of an archive that passes a limit is imported. */
export class OverLimit extends UserError {}

/** What one archive, with the archives inside it, may still unpack to. */
export class Allowance {
  readonly #limit: number;
  #bytes = 0;
  #entries = 0;

  constructor(archiveBytes: number) {
    this.#limit = freeBytes + archiveBytes * maxExpansion;
  }

  /** Throws if this much more would pass a limit. */
  check(entries: number, bytes: number): void {
    if (this.#entries + entries > maxEntries)
      throw new OverLimit(`it holds more than the limit of ${maxEntries.toLocaleString('en')} entries`);
    if (this.#bytes + bytes > this.#limit) {
      const megabytes = Math.round(this.#limit / 2 ** 20).toLocaleString('en');
      throw new OverLimit(`it unpacks to more than ${megabytes} MB, the limit for an archive of its size`);
    }
  }

  spend(entries: number, bytes: number): void {
    this.check(entries, bytes);
    this.#entries += entries;
    this.#bytes += bytes;
  }
}
