import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { maxPictureBytes } from './limits.ts';
import { sniffLength, sniffPictureFormat } from './sniff.ts';

export type FileKind = 'picture' | 'animation' | 'video' | 'zip' | 'tar' | 'gzip' | 'other';

const signatures: [FileKind, RegExp][] = [
  // The hexadecimal of "PK" and a file header or the end of an empty archive; of gzip; of "ustar" at byte 257.
  ['zip', /^504b(0304|0506)/],
  ['gzip', /^1f8b08/],
  ['tar', /^.{514}7573746172/],
  // MP4 and QuickTime; AVI; Matroska and WebM; FLV; WMV; Ogg; MPEG program and transport streams.
  ['video', /^.{8}(66747970(?!63727820)|6d6f6f76|6d646174|77696465|66726565)/],
  ['video', /^(52494646.{8}41564920|1a45dfa3|464c5601|3026b275|4f676753|000001b[a3])/],
  // MXF; RealMedia; IVF; YUV4MPEG; APV.
  ['video', /^(060e2b3402050101|2e524d46|444b4946|595556344d504547|.{8}61507631)/],
  ['video', /^((47.{374}){2}47|(.{8}47.{374}){2}.{8}47)/],
];

export function readHead(file: string): Buffer {
  const head = Buffer.alloc(sniffLength);
  const descriptor = openSync(file, 'r');
  try {
    return head.subarray(0, readSync(descriptor, head));
  } finally {
    closeSync(descriptor);
  }
}

/** A GIF's header does not say how many frames follow, so this steps over its blocks to a second one. */
export function gifHasFrames(bytes: Uint8Array): boolean {
  const paletteSize = (flags = 0): number => (flags & 0x80 ? 3 << ((flags & 7) + 1) : 0);
  let at = 13 + paletteSize(bytes[10]);
  for (let frames = 0; bytes[at] === 0x21 || bytes[at] === 0x2c; at++) {
    if (bytes[at] === 0x2c && ++frames === 2) return true;
    at += bytes[at] === 0x2c ? 11 + paletteSize(bytes[at + 9]) : 2;
    while (bytes[at]) at += bytes[at]! + 1;
  }
  return false;
}

function isAnimated(file: string, format: string, head: Buffer): boolean {
  if (format === 'webp') return head.toString('latin1', 12, 16) === 'VP8X' && ((head[20] ?? 0) & 2) !== 0;
  return format === 'gif' && statSync(file).size <= maxPictureBytes && gifHasFrames(readFileSync(file));
}

/** What a regular file is, going by its bytes. */
export function fileKindOf(file: string): FileKind {
  const head = readHead(file);
  const format = sniffPictureFormat(head);
  if (format) return isAnimated(file, format, head) ? 'animation' : 'picture';
  const hex = head.toString('hex');
  return signatures.find(([, signature]) => signature.test(hex))?.[0] ?? 'other';
}
