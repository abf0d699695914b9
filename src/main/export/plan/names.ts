import { fileNameOf } from '../../../shared/text.ts';

/**
 * `readable` changes only what some file system would refuse. `strict` is for readers that take names apart: one
 * word of letters and digits that passes for no number, missing value or split.
 */
export type NameStyle = 'readable' | 'strict';

export const copyMark = '_balancing';

const longestBytes = { folder: 120, stem: 80 };
const windowsDevice = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³])(?= *(\.|$))/i;
const splitWord = /(?<=^|[-_\d])(train(ing)?|val(id(ation)?)?|dev|test(ing)?|eval(uation)?)(?=$|[-_\d])/gi;
const tableValue = /^([-\d]+(e-?\d+)?|na|nan|null|none|true|false|inf|infinity)$/i;

function shortened(name: string, bytes: number): string {
  if (name.length * 3 <= bytes) return name;
  return name.slice(0, new TextEncoder().encodeInto(name, new Uint8Array(bytes)).read);
}

function safeName(text: string, style: NameStyle, bytes: number): string {
  const name = shortened(text.toWellFormed().normalize('NFC'), bytes);
  const safe =
    style === 'readable'
      ? name.replace(/[<>:"/\\|?*\p{Cc}]/gu, '_').replace(/^[.\s]+|[.\s]+$/g, '_')
      : name
          .replace(/[^\p{L}\p{M}\p{N}-]+/gu, '_')
          .replace(/^[-_]+|_$/g, '')
          .replace(splitWord, '$&x')
          .replace(tableValue, '$&_');
  return safe.replace(windowsDevice, '$&_');
}

/** Hands out names that stay apart on a disk that ignores case and Unicode form. */
export class UniqueNames {
  readonly #lastNumbers = new Map<string, number>();

  claim(name: string): string {
    const key = name.normalize('NFKD').toLowerCase().toUpperCase();
    const last = this.#lastNumbers.get(key);
    this.#lastNumbers.set(key, (last ?? 0) + 1);
    return last === undefined ? name : this.claim(`${name}-${last + 1}`);
  }
}

/** A folder name for each label, none of them among `reserved`. */
export function folderNames(labels: string[], style: NameStyle, reserved: string[]): Map<string, string> {
  const unique = new UniqueNames();
  for (const name of reserved) unique.claim(name);
  const wishes = labels.map((label) => ({
    label,
    name: safeName(label, style, longestBytes.folder) || 'label',
  }));
  // A label that needs no change has the first right to its own name.
  wishes.sort((a, b) => Number(a.name !== a.label) - Number(b.name !== b.label));
  return new Map(wishes.map(({ label, name }) => [label, unique.claim(name)]));
}

function withoutEscapes(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** The source's file name without its extension. It has no dot, since several readers stop at the first. */
export function stemOf(source: string, style: NameStyle): string {
  const name = /^https?:/i.test(source) ? withoutEscapes(fileNameOf(source)) : fileNameOf(source);
  const stem = safeName(
    name.replace(/\.[a-z][a-z\d]{1,4}$/i, '').replaceAll('.', '_'),
    style,
    longestBytes.stem,
  );
  // `001` needs no guard against passing for a number, and only copies may carry their mark.
  return stem.replace(/^(\d+)_$/, '$1').replaceAll(copyMark, '-balancing') || 'picture';
}
