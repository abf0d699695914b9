import type { AddOptions, Finding, GivenSplit } from '../../../shared/adding.ts';
import { counted, fileNameOf } from '../../../shared/text.ts';
import { reasonOf, UserError } from '../../base/errors.ts';
import { examplesOf, splitInName } from '../folder-names.ts';
import type { Listed, Listing } from './listing.ts';
import type { Planned } from './planned.ts';
import { folderOf } from '../sources.ts';
import type { NamedFile, StepOf } from '../steps.ts';
import { regionsPacketOf } from '../readers/xmp-packet.ts';
import type { Annotation, Format } from '../readers/reader.ts';
import { asExported, leaveOutOtherClasses } from './classes.ts';
import { leaveOutCopies } from './copies.ts';
import { formats } from '../readers/formats/index.ts';
import { Misses, PathIndex } from '../readers/path-index.ts';
import {
  readLabelsFile,
  readSideFile,
  SideFiles,
  type OpenedFile,
  type Reading,
} from '../readers/side-files.ts';
import { Unread } from '../readers/unread.ts';

export interface Annotated {
  findings: Finding[];
  /** Side files that held nothing. */
  skipped: number;
}

/** A dataset may have a table for each picture. */
const mostFindings = 12;

/** The user named this very file, rather than a folder that holds it. */
function isChosen({ tree, parts }: Listed): boolean {
  return parts.length === 1 && !tree.isNamed;
}

function subjectOf(
  { reference, faces, labels, tags }: Annotation,
  format: Format,
  { name }: OpenedFile,
): string {
  if (tags) return format.title;
  if (faces) return format.title === 'table' ? `boxes from ${name}` : `${format.title} boxes`;
  return typeof reference !== 'string'
    ? `${format.title} side files`
    : `${labels ? 'labels' : 'splits'} from ${name}`;
}

function encodingFinding({ name, text: { legacyEncoding } }: OpenedFile): Finding[] {
  if (!legacyEncoding) return [];
  const encoding = legacyEncoding === 'windows-1252' ? 'windows-1250' : 'windows-1252';
  const otherwise = [{ title: `read it in another code page, such as ${encoding}`, options: { encoding } }];
  return [{ says: `${name} is not Unicode, and was read as ${legacyEncoding}.`, otherwise }];
}

/** Reads the side files of a listing, and notes there what they say about its pictures. */
class Annotator {
  readonly classes = new Set<string | undefined>();
  /** Files that the user picked one by one, and that held nothing. */
  readonly #passedOver: string[] = [];
  readonly #listing: Listing;
  readonly #index: PathIndex;
  readonly #files: SideFiles;
  readonly #write: (planned: Planned) => void;
  readonly #findings = new Map<string, Finding>();
  readonly #unread = new Unread();
  #skipped = 0;
  #opened = 0;

  constructor(listing: Listing, index: PathIndex, options: AddOptions, write: (planned: Planned) => void) {
    this.#listing = listing;
    this.#index = index;
    this.#files = new SideFiles(index, options, (folder) => listing.sideFilesIn(folder));
    this.#write = write;
  }

  get outcome(): Annotated {
    const read = this.#listing.subjects().map(({ subject, pictures }) => ({
      says: `Read ${subject} for ${counted(pictures, 'picture')}.`,
    }));
    const findings = [
      read.slice(0, mostFindings),
      [...this.#findings.values()],
      this.#unread.findings,
      this.#passedOver.length > 0
        ? {
            says: `Passed over ${examplesOf(this.#passedOver, 20)}: no picture, video, archive or annotation that is read.`,
          }
        : [],
    ].flat();
    return { findings, skipped: this.#skipped };
  }

  /** A sidecar is read later, and so outranks what the picture holds. */
  readEmbedded({ source, file }: Listed): void {
    this.#alone(source, () => {
      const side = this.#files.open({
        source: `${source}.xmp`,
        file: regionsPacketOf(file) ?? Buffer.alloc(0),
      });
      const reading = readSideFile(side);
      if (reading) this.#note(side, reading);
    });
  }

  readFound(listed: Listed, { isAlone, isPicked }: { isAlone: boolean; isPicked: boolean }): void {
    const side = this.#files.open(listed, isChosen(listed));
    this.#alone(side.source, () => {
      const reading = readSideFile(side);
      const { misses, matched = 0, hasBoxes } = (reading && this.#note(side, reading)) ?? {};
      // A table about other files, among pictures that it does not name, is no failure of this import.
      const isForeign =
        misses?.count && matched === 0 && !hasBoxes && !side.isChosen && !/label/i.test(side.name);
      if (misses && !isForeign) {
        this.#keepFindings(side);
        if (misses.count > 0) throw new UserError(hasBoxes ? misses.reasonForBoxes : misses.reason);
        return this.#write({ settled: side.source });
      }
      // A note among pictures is passed over, but a file that was all that the user gave deserves an answer.
      if (isAlone && side.isChosen)
        throw new UserError(
          Unread.causeFor(side) ?? 'it is not a picture, a video, an archive or a file of annotations',
        );
      this.#skipped++;
      if (isPicked) this.#passedOver.push(side.name);
      this.#unread.consider(side, this.#index, misses?.reason);
    });
  }

  /** It outranks all others. If it cannot be read, the import stops before anything comes in under the wrong label. */
  readChosen(table: NamedFile, { encoding, labelColumn }: AddOptions): void {
    const side = this.#files.open(table, true);
    try {
      const { misses, stated, matched, hasBoxes } = this.#note(side, readLabelsFile(side), true);
      if (stated === 0) throw new UserError('it has no row with a file name and a label');
      if (!hasBoxes && misses.count > 0 && this.#listing.count > 0)
        side.say({
          says: `Of the ${counted(stated, 'picture')} in ${side.name}, the files that were given have ${matched.toLocaleString('en')}. The rest are looked for in the project.`,
        });
      this.#keepFindings(side);
      // Labels may be meant for pictures that were added earlier, so their own step reports on them.
      if (!hasBoxes) this.#write({ step: { kind: 'labels', ...table, encoding, labelColumn } });
      else if (misses.count > 0)
        this.#write({ failure: { source: side.source, reason: misses.reasonForBoxes } });
    } catch (error) {
      throw new UserError(`${table.source}: ${reasonOf(error)}.`);
    }
  }

  #alone(source: string, read: () => void): void {
    try {
      read();
    } catch (error) {
      this.#write({ failure: { source, reason: reasonOf(error) } });
    }
  }

  #keepFindings(side: OpenedFile): void {
    for (const finding of [...side.findings, ...encodingFinding(side)])
      if (this.#findings.size < mostFindings) this.#findings.set(finding.says, finding);
  }

  /** Many a file is called "test" for other reasons, so that counts only beside one for training. */
  #splitNaming({ name, source }: OpenedFile): GivenSplit | undefined {
    const split = splitInName(name);
    if (split !== 'test') return split;
    const neighbours = Iterator.from(this.#listing.sideFilesIn(folderOf(source)));
    return neighbours.some((file) => splitInName(fileNameOf(file.source)) === 'train') ? split : undefined;
  }

  /** Nothing stays of a file that turns out to be broken. */
  #note(side: OpenedFile, { format, annotations }: Reading, outranks = false) {
    const tally = { misses: new Misses(), stated: 0, matched: 0, hasBoxes: false };
    const from = {
      file: ++this.#opened,
      rank: outranks ? -1 : formats.indexOf(format),
      folders: format.folders,
    };
    let named: [GivenSplit | undefined] | undefined;
    const splitOfFile = (): GivenSplit | undefined => (named ??= [this.#splitNaming(side)])[0];
    this.#listing.allOrNothing(() => {
      for (const annotation of annotations) {
        const { reference, ...said } = annotation;
        const found = typeof reference === 'string' ? this.#index.find(reference, side.source) : [reference];
        tally.stated++;
        tally.hasBoxes ||= said.faces !== undefined;
        // A list of splits covers a whole dataset, of which a part is often all that is there.
        if (found.length !== 1 && !said.faces && !said.labels) continue;
        const picture = typeof reference === 'string' ? tally.misses.settle(reference, found) : reference;
        if (!picture) continue;
        // A file for one picture is named after that, and `test_1.xml` says nothing of a split.
        const namedSplit = typeof reference === 'string' ? splitOfFile() : undefined;
        const subject = outranks && !said.faces ? null : subjectOf(annotation, format, side);
        said.faces &&= asExported(said.faces, side);
        for (const { className } of said.faces ?? []) this.classes.add(className);
        this.#listing.say(picture.id, subject, { ...said, ...from, namedSplit });
        tally.matched++;
      }
    });
    return tally;
  }
}

/** `table` is a file of labels that the user chose. */
export function annotate(
  listing: Listing,
  { options, roots, table }: StepOf<'list'>,
  write: (planned: Planned) => void,
): Annotated {
  const index = new PathIndex(listing.files('picture', 'video'));
  try {
    const annotator = new Annotator(listing, index, options, write);
    const isAlone = listing.countOf('side') === listing.count;
    const picked = new Set(roots.map(({ file }) => file));
    for (const picture of listing.files('regions')) annotator.readEmbedded(picture);
    for (const side of listing.files('side'))
      if (side.file !== table?.file) annotator.readFound(side, { isAlone, isPicked: picked.has(side.file) });
    if (table) annotator.readChosen(table, options);
    const copies = leaveOutCopies(listing, index);
    const classes = annotator.classes.size > 1 ? leaveOutOtherClasses(listing) : [];
    const { findings, skipped } = annotator.outcome;
    return { findings: [...findings, ...classes, ...copies], skipped };
  } finally {
    index.close();
  }
}
