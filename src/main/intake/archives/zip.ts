import iconv from 'iconv-lite';
import { crc32 } from 'node:zlib';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { reasonOf, UserError } from '../../base/errors.ts';
import { RawNames } from './code-page.ts';
import type { Allowance, ArchiveEntry, Opening } from './entry.ts';

// With decodeStrings, one bad name would end the whole archive.
const open = (file: string): Promise<ZipFile> =>
  yauzl.openPromise(file, { decodeStrings: false, autoClose: false });

const [utf8Flag, unicodePathField] = [0x800, 0x7075];

function saysUnicode({ generalPurposeBitFlag, extraFields }: Entry): boolean {
  return (generalPurposeBitFlag & utf8Flag) !== 0 || extraFields.some(({ id }) => id === unicodePathField);
}

function nameOf(entry: Entry, encoding: string): string {
  const { fileNameRaw, generalPurposeBitFlag, extraFields } = entry;
  if (!saysUnicode(entry)) return iconv.decode(fileNameRaw, encoding);
  return yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, true);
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

/** The directory gives every size, and yauzl holds entries to them, so nothing need be unpacked to refuse a bomb. */
async function checkDirectory(file: string, allowance: Allowance): Promise<RawNames> {
  const zip = await open(file);
  const names = new RawNames();
  try {
    allowance.spend(zip.entryCount, 0);
    for await (const entry of zip.eachEntry()) {
      if (entry.isEncrypted()) throw new UserError('it is protected by a password; unpack it first');
      allowance.spend(0, entry.uncompressedSize);
      if (!saysUnicode(entry)) names.see(entry.fileNameRaw);
    }
  } finally {
    zip.close();
  }
  return names;
}

export async function* zipEntries(file: string, opening: Opening): AsyncGenerator<ArchiveEntry> {
  const encoding = (await checkDirectory(file, opening.allowance)).settle(opening);
  const zip = await open(file);
  try {
    for await (const entry of zip.eachEntry()) {
      const name = nameOf(entry, encoding);
      if (!/[\\/]$/.test(name) && !isLink(entry)) yield { name, content: () => contentOf(zip, entry) };
    }
  } finally {
    zip.close();
  }
}
