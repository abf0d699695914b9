import { existsSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import type { Finding } from '../../../shared/adding.ts';
import type { ReportProgress } from '../../jobs/task.ts';
import { Allowance, maxNesting, OverLimit } from '../archives/entry.ts';
import type { ArchiveKind } from '../archives/unpack.ts';
import { isDiskFull } from '../disk-full.ts';
import { fileKindOf } from '../../vision/file-kind.ts';
import { ownFolderSort } from '../passed-over.ts';
import { pictureName } from '../readers/path-index.ts';
import type { NamedFile } from '../steps.ts';
import { isSystemFile, walk, whyUnreadable } from '../walk.ts';
import { regionsPacketOf } from '../readers/xmp-packet.ts';
import { splitNamed } from '../folder-names.ts';
import { Tree } from './layout.ts';
import type { Found, Listing } from './listing.ts';

const sideName =
  /(\.(txt|caption|md|rst|html?|jsonl?|ndjson|xml|ya?ml|toml|ini|cfg|data|names|labels|lst|list|tab|mat|tfrecords?|numbers|db(-wal|-shm)?|lock|[ct]sv|cache|np[yz]|xmp|aae|srt|vtt|ass|xls[xm]?|docx|odt|ods|parquet|py|ipynb|log|cls|bytes|pbtxt|idx)|(^|\.)(readme|licen[cs]e)|^property)$/i;
const pickleName = /\.(pkl|pickle)$/i;
const filesPerFolder = 2000;

export interface ListerOptions {
  /** Never entered, so that a project inside the folder being added does not import itself. */
  projectFolder: string;
  /** Where archives are unpacked. */
  unpackFolder: string;
  encoding?: string;
  report: ReportProgress;
  say(finding: Finding): void;
  fail(source: string, reason: string): void;
  /** An archive was read whole, so an earlier failure of it no longer holds. */
  settle(source: string): void;
}

/** Inside an archive: what it may still unpack to, and how many archives deep this is. */
interface Nesting {
  allowance: Allowance;
  depth: number;
}

function isBesideTraining({ file }: NamedFile, roots: NamedFile[]): boolean {
  return (
    splitNamed(basename(file)) !== undefined &&
    (roots.some((root) => splitNamed(basename(root.file)) === 'train') ||
      ['train', 'Train', 'training'].some((name) => existsSync(join(dirname(file), name))))
  );
}

/** Fills a listing from files, folders and the archives among them. */
export class Lister {
  readonly #listing: Listing;
  readonly #options: ListerOptions;
  readonly #entered: Set<string>;
  #seen = 0;
  #unpacked = 0;

  constructor(listing: Listing, options: ListerOptions) {
    this.#listing = listing;
    this.#options = options;
    this.#entered = new Set([options.projectFolder]);
  }

  async list(root: NamedFile, allRoots: NamedFile[]): Promise<void> {
    if (allRoots.length > 1 && isSystemFile(basename(root.file)))
      return this.#options.say({ says: `Passed over ${root.source}, which the system keeps for itself.` });
    const sourceOf = (file: string): string =>
      file === root.file ? root.source : join(root.source, relative(root.file, file));
    const passesOver = (folder: string): boolean => {
      const sort = folder === root.file ? undefined : ownFolderSort(folder);
      if (sort)
        this.#options.say({
          says: `Passed over ${sort} in ${sourceOf(folder)}. It is read if it is added by itself.`,
        });
      return sort !== undefined;
    };
    let tree: Tree | undefined;
    for await (const found of walk(root.file, this.#entered, passesOver)) {
      const [below, source] = [relative(root.file, found.file), sourceOf(found.file)];
      tree ??= below
        ? new Tree(basename(root.file), { besideTraining: isBesideTraining(root, allRoots) })
        : new Tree(null);
      const parts = below ? below.split(sep) : [basename(source)];
      if ('reason' in found) this.#options.fail(source, found.reason);
      else await this.#listFile({ source, file: found.file, parts, tree });
    }
  }

  async #listFile(found: Omit<Found, 'kind'>, nesting?: Nesting): Promise<void> {
    if (++this.#seen % 200 === 0) {
      this.#options.report({ done: this.#seen, total: 0, detail: nesting ? 'Unpacking' : 'Listing files' });
    }
    const name = found.parts.at(-1)!;
    try {
      const kind = fileKindOf(found.file);
      if (kind === 'picture') this.#listPicture(found);
      else if (kind === 'animation' || kind === 'video') this.#listing.add({ ...found, kind: 'video' });
      else if (sideName.test(name)) this.#listing.add({ ...found, kind: 'side' });
      else if (kind !== 'other') await this.#listArchive(found, kind, nesting);
      // A table may name it, and should not fail with it.
      else if (pictureName.test(name)) this.#listing.add({ ...found, kind: 'picture' });
      else this.#listing.add({ ...found, kind: pickleName.test(name) ? 'pickle' : 'unknown' });
    } catch (error) {
      if (isDiskFull(error) || (nesting && error instanceof OverLimit)) throw error;
      this.#options.fail(found.source, whyUnreadable(found.file, error));
    }
  }

  #listPicture(found: Omit<Found, 'kind'>): void {
    this.#listing.add({ ...found, kind: 'picture' });
    if (regionsPacketOf(found.file)) this.#listing.add({ ...found, kind: 'regions' });
  }

  #unpackedFile(number: number): string {
    return join(this.#options.unpackFolder, String(Math.floor(number / filesPerFolder)), String(number));
  }

  async #listArchive(archive: Omit<Found, 'kind'>, kind: ArchiveKind, outer?: Nesting): Promise<void> {
    const depth = (outer?.depth ?? 0) + 1;
    if (depth > maxNesting)
      throw new OverLimit(`it has archives within archives more than ${maxNesting} deep`);
    const { unpack } = await import('../archives/unpack.ts');
    const allowance = outer?.allowance ?? new Allowance(statSync(archive.file).size);
    const { label, split } = archive.tree.place(archive.parts, 'whole files');
    const tree = new Tree(label, { liesIn: split ?? splitNamed(archive.parts.at(-1)!.replace(/\..*/, '')) });
    const before = { listed: this.#listing.count, unpacked: this.#unpacked };
    const nextFile = (): string => this.#unpackedFile(this.#unpacked++);
    try {
      this.#options.settle(archive.source);
      for await (const entry of unpack(archive.file, kind, {
        allowance,
        encoding: this.#options.encoding,
        say: (finding) => this.#options.say({ ...finding, says: `${archive.source}: ${finding.says}` }),
        nextFile,
      })) {
        const source = [archive.source, ...entry.parts].join(sep);
        if ('reason' in entry) this.#options.fail(source, entry.reason);
        else await this.#listFile({ ...entry, source, tree }, { allowance, depth });
      }
    } catch (error) {
      if (error instanceof OverLimit) {
        this.#listing.shortenTo(before.listed);
        while (this.#unpacked > before.unpacked)
          rmSync(this.#unpackedFile(--this.#unpacked), { force: true });
      }
      throw error;
    }
  }
}
