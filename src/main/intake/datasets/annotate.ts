import { counted, fileNameOf } from '../../../shared/text.ts';
import { reasonOf, UserError } from '../../base/errors.ts';
import type { Listed, Listing } from '../plan/listing.ts';
import type { Planned } from '../plan/planned.ts';
import type { NamedFile } from '../steps.ts';
import { readText, type Annotation } from './annotation.ts';
import { readCoco } from './coco.ts';
import { readLabelTable, requireLabelTable, type LabelRow } from './label-table.ts';
import { Misses, PathIndex, type IndexedPicture } from './path-index.ts';
import { readVoc } from './voc.ts';
import { ClassFolders, yoloFileOf } from './yolo-files.ts';
import { looksLikeYolo, readClassList, readClassYaml, readYolo } from './yolo.ts';

const classListName = /^(_?classes\.txt|.*\.names)$/i;

/** The user named this very file, rather than a folder that holds it. */
function isChosen({ tree, parts }: Listed): boolean {
  return parts.length === 1 && !tree.isNamed;
}

/** A caption among pictures is passed over, but a file that was all that the user gave deserves an answer. */
function refuseIfChosen(side: Listed): false {
  if (!isChosen(side)) return false;
  throw new UserError('it is not a picture, a video, an archive or a file of annotations');
}

/** Reads the side files of a listing, and gives its pictures the boxes and labels that they hold. */
export class Annotator {
  /** Side files that held something. */
  used = 0;
  readonly #listing: Listing;
  readonly #encoding: string | undefined;
  readonly #write: (planned: Planned) => void;
  readonly #index: PathIndex;
  readonly #classes = new ClassFolders();
  readonly #picturesByFormat = new Map<string, number>();

  constructor(listing: Listing, encoding: string | undefined, write: (planned: Planned) => void) {
    this.#listing = listing;
    this.#encoding = encoding;
    this.#write = write;
    this.#index = new PathIndex(listing.files('picture', 'video'));
  }

  get notes(): string[] {
    return [...this.#picturesByFormat].map(
      ([what, count]) => `Read ${what} for ${counted(count, 'picture')}.`,
    );
  }

  /** `table` is a table of labels that the user chose. It outranks any found, and is reported on by its own step. */
  readAll(table?: NamedFile): void {
    const isAlone = this.#listing.countOf('side') === this.#listing.count;
    for (const side of this.#listing.files('side')) {
      if (side.file === table?.file) continue;
      this.#attempt(side, () => this.#readSideFile(side) || (isAlone && refuseIfChosen(side)));
    }
    if (table) this.#label(table, requireLabelTable(readText(table.file, this.#encoding)));
    for (const picture of this.#listing.files('picture')) {
      const boxes = picture.given ? undefined : yoloFileOf(picture, this.#listing);
      if (boxes) this.#attempt(boxes, () => this.#readYoloFile(picture, boxes));
    }
  }

  /** Gives labels to the pictures that the rows name. Returns what it did not find. */
  #label(table: NamedFile, rows: LabelRow[]): Misses {
    const misses = new Misses();
    for (const { reference, label } of rows) {
      const picture = misses.settle(reference, this.#index.find(reference, table.source));
      if (picture) this.#listing.giveLabel(picture, label);
    }
    return misses;
  }

  close(): void {
    this.#index.close();
  }

  /** `read` says whether the file was of a kind that we know. One that is, and is broken, fails alone. */
  #attempt({ source }: NamedFile, read: () => boolean): void {
    try {
      if (!read()) return;
      this.#write({ settled: source });
    } catch (error) {
      this.#write({ failure: { source, reason: reasonOf(error) } });
    }
    this.used++;
  }

  #count(what: string, pictures: number): void {
    if (pictures > 0) this.#picturesByFormat.set(what, (this.#picturesByFormat.get(what) ?? 0) + pictures);
  }

  #give(format: string, picture: IndexedPicture, { frame, faces }: Omit<Annotation, 'reference'>): void {
    this.#listing.giveFaces(picture, { origin: 'dataset', frame, faces });
    this.#count(`${format} boxes`, 1);
  }

  #readSideFile(side: Listed): boolean {
    const name = side.parts.at(-1)!;
    const text = (): string => readText(side.file, this.#encoding);
    if (/\.json$/i.test(name)) return this.#readBoxes('COCO', side, readCoco(text()));
    if (/\.xml$/i.test(name)) return this.#readVocFile(side, readVoc(text()));
    if (/\.[ct]sv$/i.test(name)) return this.#readTable(side, text());
    if (/\.ya?ml$/i.test(name) || classListName.test(name)) {
      const names = classListName.test(name) ? readClassList(text()) : readClassYaml(text());
      if (names) this.#classes.set(side, names);
      return names !== null;
    }
    return false;
  }

  #readBoxes(format: string, side: Listed, annotations: Annotation[] | null): boolean {
    const misses = new Misses();
    for (const annotation of annotations ?? []) {
      const picture = misses.settle(
        annotation.reference,
        this.#index.find(annotation.reference, side.source),
      );
      if (picture) this.#give(format, picture, annotation);
    }
    if (misses.count > 0)
      throw new UserError(`${misses.reason}. Add it together with the folder of its pictures`);
    return annotations !== null;
  }

  /** Pictures are renamed more often than the name inside their annotation, so the file's own name comes first. */
  #readVocFile(side: Listed, annotation: Annotation | null): boolean {
    if (!annotation) return false;
    const stem = side.parts.at(-1)!.replace(/\.xml$/i, '');
    const inSameFolder = `${side.parts.at(-2) ?? ''}/${stem}`;
    const isPlain = (reference: string): boolean => this.#index.find(reference, side.source).length === 1;
    const reference = [stem, inSameFolder].find(isPlain) ?? (annotation.reference || stem);
    return this.#readBoxes('VOC', side, [{ ...annotation, reference }]);
  }

  #readTable(side: Listed, text: string): boolean {
    const isMeant = isChosen(side) || /label/i.test(side.parts.at(-1)!);
    const rows = readLabelTable(text, isMeant);
    if (!rows) return false;
    const misses = this.#label(side, rows);
    if (!isMeant && misses.count === rows.length) return false;
    this.#count(`labels from ${fileNameOf(side.source)}`, rows.length - misses.count);
    if (misses.count > 0) throw new UserError(misses.reason);
    return true;
  }

  #readYoloFile(picture: Listed, boxes: NamedFile & { beside: boolean }): boolean {
    // Numbers read alike in any code page, and a caption need not be readable at all.
    const text = readText(boxes.file, 'latin1');
    const names = this.#classes.nearest(boxes);
    if (boxes.beside && !looksLikeYolo(text) && (text.trim() !== '' || !names)) return false;
    this.#give('YOLO', picture, { frame: { width: 1, height: 1 }, faces: readYolo(text, names) });
    return true;
  }
}
