import type { AddOptions, Finding } from '../../../shared/adding.ts';
import { fileNameOf } from '../../../shared/text.ts';
import { UserError } from '../../base/errors.ts';
import { TextFile } from '../../base/text-file.ts';
import { folderOf } from '../sources.ts';
import type { NamedFile } from '../steps.ts';
import type { Annotation, Format, SideFile } from './reader.ts';
import { formats } from './formats/index.ts';
import { list } from './formats/list.ts';
import { needsColumns, table } from './formats/table.ts';
import type { PathIndex } from './path-index.ts';

export interface OpenedFile extends SideFile {
  findings: Finding[];
}

export interface Reading {
  format: Format;
  annotations: Iterable<Annotation>;
}

type Reader<Value> = (file: SideFile) => Value | null;
type Options = Pick<AddOptions, 'encoding' | 'labelColumn'>;

/** Opens the files that lie among some pictures, for the formats to read. */
export class SideFiles {
  readonly #index: PathIndex;
  readonly #options: Options;
  readonly #filesIn: (folder: string) => Iterable<NamedFile>;
  readonly #nearest = new Map<unknown, Map<string, unknown>>();

  constructor(
    index: PathIndex,
    options: Options,
    filesIn: (folder: string) => Iterable<NamedFile> = () => [],
  ) {
    this.#index = index;
    this.#options = options;
    this.#filesIn = filesIn;
  }

  /** `file` may be the content itself, for metadata that lies within a picture. */
  open({ source, file }: { source: string; file: string | Buffer }, isChosen = false): OpenedFile {
    const findings: Finding[] = [];
    return {
      source,
      name: fileNameOf(source),
      text: new TextFile(file, this.#options.encoding),
      isChosen,
      labelColumn: this.#options.labelColumn,
      findings,
      say: (finding) => findings.push(finding),
      find: (...references) =>
        references
          .values()
          .map((reference) => this.#index.find(reference, source))
          .find((found) => found.length === 1)?.[0],
      picturesAt: (path) => this.#index.at(path),
      nearest: (name, read) => this.#nearestIn(folderOf(source), name, read),
    };
  }

  #nearestIn<Value>(folder: string, name: RegExp, read: Reader<Value>): Value | Error | null {
    const known = this.#nearest.get(read) ?? new Map<string, unknown>();
    this.#nearest.set(read, known);
    if (!known.has(folder)) {
      const here = this.#firstIn(folder, name, read);
      known.set(folder, here ?? (folder === '' ? null : this.#nearestIn(folderOf(folder), name, read)));
    }
    return known.get(folder) as Value | Error | null;
  }

  /** The last by name comes first, so `data.yaml`, which says more, goes before `classes.txt`. */
  #firstIn<Value>(folder: string, name: RegExp, read: Reader<Value>): Value | Error | null {
    const files = Iterator.from(this.#filesIn(folder)).filter(({ source }) => name.test(fileNameOf(source)));
    let failure: Error | null = null;
    for (const file of files.toArray().reverse()) {
      try {
        const value = read(this.open(file));
        if (value !== null) return value;
      } catch (error) {
        failure = error as Error;
      }
    }
    return failure;
  }
}

function readAs(candidates: Format[], file: SideFile): Reading | null {
  for (const format of candidates) {
    const annotations = format.read(file);
    if (annotations) return { format, annotations };
  }
  return null;
}

/** Null if no format knows the file. */
export function readSideFile(file: SideFile): Reading | null {
  if (/\.(jsonl?|xml|[ct]sv)$/i.test(file.name) && file.text.head.trim() === '')
    throw new UserError('the file is empty');
  return readAs(
    formats.filter(({ fileName }) => fileName.test(file.name)),
    file,
  );
}

/** The user has said that this file holds labels, whatever it is called. */
export function readLabelsFile(file: SideFile): Reading {
  const reading = readSideFile(file) ?? readAs([table, list], file);
  if (reading) return reading;
  // A workbook, or text in an unknown code page, is refused for that.
  file.text.checkEncoding();
  throw new UserError(needsColumns(file));
}
