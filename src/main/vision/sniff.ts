/** This many bytes from the start of a file are enough to tell what it is. */
export const sniffLength = 512;

export const rawPhotoCause = 'it is a camera raw file; save it as JPEG or TIFF first';
/** Canon's three, Olympus's, Panasonic's, Phase One's, Fujifilm's, Minolta's and Sigma's. The rest pass for TIFF. */
const rawSignature =
  /^(.{4}ftypcrx |II\*\0.{4}CR|II.{4}HEAPCCDR|IIR[OS]|MMOR|IIU\0|.{8}IIII.waR|FUJIFILMCCD-RAW|\0MRM|FOVb)/s;

const pictureSignatures: [format: string, signature: RegExp][] = [
  ['jpeg', /^ffd8ff/],
  ['png', /^89504e470d0a1a0a/],
  ['gif', /^474946383[79]61/],
  ['webp', /^52494646.{8}57454250/],
  ['tiff', /^(49492[ab]00|4d4d002[ab])/],
  ['jxl', /^(ff0a|0000000c4a584c200d0a870a)/],
  // "BM" alone also starts plain text, so the size of the second header has to fit too.
  ['bmp', /^424d.{24}(0c|28|34|38|40|6c|7c)000000/],
];

export const unpackAdvice = 'only zip, tar and tar.gz archives are read; unpack it first';
const datasetAdvice = 'which is not read; unpack it into a folder for each person';

const otherSignatures: [cause: string, signature: RegExp][] = [
  [rawPhotoCause, rawSignature],
  // 7z, RAR, xz, bzip2 and Zstandard.
  [`it is an archive, but ${unpackAdvice}`, /^(7z\xbc\xaf|Rar!|\xfd7zXZ|BZh\d1AY|\(\xb5\/\xfd)/],
  [`it is an MXNet record file, as InsightFace uses, ${datasetAdvice}`, /^\n#\xd7\xce/],
  [`it is an HDF5 or LMDB database, ${datasetAdvice}`, /^(\x89HDF|.{16}\xde\xc0\xef\xbe)/s],
  ['it is a video, not a picture', /^(.{4}(ftyp|moov|mdat)|RIFF.{4}AVI |.E\xdf\xa3|FLV|0&\xb2u)/s],
  ['it is a PDF document, not a picture', /^%PDF-/],
  ['it is a Photoshop document; save it as PNG or JPEG first', /^8BPS/],
  ['it is a web page, not a picture', /^[^<]{0,64}<(!doctype html|(.*<)?(html|head|body|script|title)\b)/is],
  ['it is an SVG drawing; save it as PNG first', /^[^<]{0,64}<(.*<)?svg\b/is],
  ['it is a Git LFS pointer, not the picture itself', /^version https:\/\/git-lfs/],
  ['it is text, not a picture', /^(\xef\xbb\xbf)?[\t\n\r -~]+$/],
];
const archiveSignature = /^(504b0304|1f8b08)/;

const startOf = (bytes: Uint8Array) => Buffer.from(bytes.subarray(0, sniffLength));

/** AVIF and HEIC share their container with MP4; the brands in its first box tell them apart. */
function containerFormat(head: Buffer): string | null {
  if (head.toString('latin1', 4, 8) !== 'ftyp') return null;
  const brands = head.toString('latin1', 8, head.readUInt32BE(0)).match(/.{4}/gs) ?? [];
  if (brands.some((brand) => /avi[fs]/.test(brand))) return 'avif';
  return brands.some((brand) => /he[iv][cx]|m[is]f1/.test(brand)) ? 'heic' : null;
}

/** `jpeg`, `png`, `gif`, `webp`, `tiff`, `jxl`, `bmp`, `pnm`, `avif` or `heic`, whatever the file is called. */
export function sniffPictureFormat(head: Uint8Array): string | null {
  const start = startOf(head);
  if (rawSignature.test(start.toString('latin1', 0, 16))) return null;
  if (/^P[1-6](\s|#.*[\r\n])+(\d+(\s|#.*[\r\n])+\d|#.*$)/.test(start.toString('latin1'))) return 'pnm';
  const hex = start.toString('hex', 0, 32);
  return pictureSignatures.find(([, signature]) => signature.test(hex))?.[0] ?? containerFormat(start);
}

/** Why bytes of no picture format cannot be used. */
export function whyNotAPicture(head: Uint8Array): string {
  if (head.length === 0) return 'the file is empty';
  const start = startOf(head);
  if (archiveSignature.test(start.toString('hex', 0, 4))) return 'it is an archive, not a picture';
  const text = start.toString('latin1');
  const known = otherSignatures.find(([, signature]) => signature.test(text));
  return known?.[0] ?? 'it is not a picture in any format that Faceset reads';
}
