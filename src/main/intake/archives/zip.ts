import iconv from 'iconv-lite';
import { isUtf8 } from 'node:buffer';
import { crc32 } from 'node:zlib';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import type { Finding } from '../../../shared/adding.ts';
import { reasonOf, UserError } from '../../base/errors.ts';
import { guessCodePage } from './code-page.ts';
import type { Allowance, ArchiveEntry, Opening } from './entry.ts';

// With decodeStrings, one bad name would end the whole archive.
const open = (file: string): Promise<ZipFile> =>
  yauzl.openPromise(file, { decodeStrings: false, autoClose: false });

const mostWords = 300;
const [utf8Flag, unicodePathField] = [0x800, 0x7075];

function saysUnicode({ generalPurposeBitFlag, extraFields }: Entry): boolean {
  return (generalPurposeBitFlag & utf8Flag) !== 0 || extraFields.some(({ id }) => id === unicodePathField);
}

/** Without an `encoding`, all the names are UTF-8, which macOS writes without saying so. */
function nameOf(entry: Entry, encoding: string | undefined): string {
  const { fileNameRaw, generalPurposeBitFlag, extraFields } = entry;
  if (!saysUnicode(entry)) return iconv.decode(fileNameRaw, encoding ?? 'utf-8');
  return yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, true);
}

/** The code page of names that are not Unicode, and what to tell the user about it. */
function readNames(words: Buffer[], named: string | undefined): { encoding: string; finding: Finding } {
  const { encoding, rivals } = named ? { encoding: named, rivals: [] } : guessCodePage(words);
  const exampleIn = (page: string): string => `"${iconv.decode(words[0]!, page)}"`;
  const offered = rivals.length > 0 ? rivals.slice(0, 3) : [encoding === 'cp437' ? 'cp850' : 'cp437'];
  const doubt = rivals.length > 0 ? ' That is a guess, since they are too few to be sure.' : '';
  const finding = {
    says: `its names are not Unicode, and were read as ${encoding}, as in ${exampleIn(encoding)}.${doubt}`,
    otherwise: offered.map((page) => ({
      title:
        rivals.length > 0 ? `read ${exampleIn(page)}` : `read them in another code page, such as ${page}`,
      options: { encoding: page },
    })),
  };
  return { encoding, finding };
}

function isLink({ externalFileAttributes }: Entry): boolean {
  return externalFileAttributes >>> 28 === 0xa;
}

async function* contentOf(zip: ZipFile, entry: Entry): AsyncGenerator<Uint8Array> {
  if (!entry.canDecodeFileData())
    throw new UserError('it is compressed by a method other than deflate; unpack the archive first');
  let checksum = 0;
  try {
    for await (const chunk of await zip.openReadStreamPromise(entry)) {
      checksum = crc32(chunk as Buffer, checksum);
      yield chunk as Buffer;
    }
  } catch (error) {
    throw new UserError(`it is damaged in the archive (${reasonOf(error)})`);
  }
  if (checksum !== entry.crc32) throw new UserError('it is damaged in the archive (its checksum is wrong)');
}

/**
 * The directory gives every size, and yauzl holds entries to them, so nothing need be unpacked to refuse a bomb.
 * Returns some of the words in its names that are not ASCII, if they are not UTF-8 either.
 */
async function checkDirectory(file: string, allowance: Allowance): Promise<Buffer[]> {
  const zip = await open(file);
  const words = new Set<string>();
  let isLegacy = false;
  try {
    allowance.spend(zip.entryCount, 0);
    for await (const entry of zip.eachEntry()) {
      if (entry.isEncrypted()) throw new UserError('it is protected by a password; unpack it first');
      allowance.spend(0, entry.uncompressedSize);
      if (saysUnicode(entry)) continue;
      isLegacy ||= !isUtf8(entry.fileNameRaw);
      // In none of the code pages is a slash, a dot or a digit the second half of a character.
      for (const word of entry.fileNameRaw.toString('latin1').split(/[/.\d]+/))
        if (words.size < mostWords && /[\x80-\xff]/.test(word)) words.add(word);
    }
  } finally {
    zip.close();
  }
  return isLegacy ? [...words].map((word) => Buffer.from(word, 'latin1')) : [];
}

export async function* zipEntries(
  file: string,
  { allowance, encoding, say }: Opening,
): AsyncGenerator<ArchiveEntry> {
  const words = await checkDirectory(file, allowance);
  const names = words.length > 0 ? readNames(words, encoding) : undefined;
  if (names) say?.(names.finding);
  const zip = await open(file);
  try {
    for await (const entry of zip.eachEntry()) {
      const name = nameOf(entry, names?.encoding);
      if (!/[\\/]$/.test(name) && !isLink(entry)) yield { name, content: () => contentOf(zip, entry) };
    }
  } finally {
    zip.close();
  }
}
