import type { Finding } from '../../../shared/adding.ts';
import { counted } from '../../../shared/text.ts';
import { isExportManifest } from '../passed-over.ts';
import type { SideFile } from './reader.ts';
import { mentionsIn, type PathIndex } from './path-index.ts';

const workbook = /\.(xls[xm]?|ods|numbers)$/i;
const binaryTable = /\.(parquet|mat|tfrecords?)$/i;
const tableName = /\.([ct]sv|txt|lst)$/i;
const prose = /(\.(md|rst|html?|py|ipynb|log|cache|idx|docx|odt)|(^|\.)(readme|licen[cs]e).*)$/i;
const labelsName = /label|annot|identit|bbo?x|boxes|ground.?truth|(^|[\W_])gt[\W_]/i;
/** IPTC's ways of saying who is in a picture. */
const peopleFields = /:PersonInImage|:ImageRegion/;

function looksLikeLabels(file: SideFile, index: PathIndex): boolean {
  if (prose.test(file.name) || isExportManifest(file.text.head)) return false;
  const isNamedSo = file.source
    .split(/[\\/]/)
    .slice(-2)
    .some((name) => labelsName.test(name));
  const isRowsOfNumbers = /^\s*(-?[\d.]+[\s,;]+){4}/.test(file.text.head);
  return (
    (isNamedSo && file.text.head.trim() !== '') ||
    isRowsOfNumbers ||
    /\.[ct]sv$/i.test(file.name) ||
    peopleFields.test(file.text.head) ||
    // Most sidecars only name their own picture.
    (!/\.(xmp|ini)$/i.test(file.name) &&
      mentionsIn(file.text.head).some((name) => index.named(name).length > 0))
  );
}

/** The side files that no format knew, but that may well hold labels. Files of one sort are reported together. */
export class Unread {
  readonly #sorts = new Map<string, { source: string; cause: string; count: number }>();

  /** Why a file of this type is never read. */
  static causeFor({ name }: SideFile): string | undefined {
    if (workbook.test(name)) return 'it is a workbook; save it as CSV';
    return binaryTable.test(name) ? 'its format is not read; save it as CSV' : undefined;
  }

  consider(file: SideFile, index: PathIndex, knownCause = Unread.causeFor(file)): void {
    if (knownCause === undefined && !looksLikeLabels(file, index)) return;
    const unknown = tableName.test(file.name)
      ? 'it is not a list or a table that is recognised; head its columns "file" and "label", or give it with --labels-file'
      : 'its format is not one that is read';
    const sort = file.name.replace(/^.*\./, '').toLowerCase() + Number(knownCause === undefined);
    const entry = this.#sorts.get(sort) ?? { source: file.source, cause: knownCause ?? unknown, count: 0 };
    entry.count++;
    this.#sorts.set(sort, entry);
  }

  get findings(): Finding[] {
    return [...this.#sorts.values()].map(({ source, cause, count }) => ({
      says:
        `${source} may hold labels, but was not used: ${cause}.` +
        (count > 1
          ? ` Nor ${count === 2 ? 'was' : 'were'} ${counted(count - 1, 'other file')} like it.`
          : ''),
    }));
  }
}
