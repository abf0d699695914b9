import fc from 'fast-check';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { decodeText } from '../../src/main/base/decode-text.ts';
import { guessCodePage } from '../../src/main/intake/archives/code-page.ts';
import { Allowance } from '../../src/main/intake/archives/entry.ts';
import { unpack, type ArchiveKind } from '../../src/main/intake/archives/unpack.ts';
import { readOrcam } from '../../src/main/intake/attach/orcam.ts';
import { gifHasFrames } from '../../src/main/vision/file-kind.ts';
import { readList } from '../../src/main/collect/read-list.ts';
import { regionsPacketOf } from '../../src/main/intake/readers/xmp-packet.ts';
import { parsePairs } from '../../src/main/learn/score/pairs-file.ts';
import { temporaryFolder } from '../support/folders.ts';
import { writeInto } from '../support/pictures.ts';
import { pickleOf, tarOf, zipOf } from './make-files.ts';
import { annotated, otherSideFiles, table, yolo } from './samples.ts';
import { readAs } from './support.ts';

const numRuns = Number(process.env.FACESET_FUZZ_RUNS ?? 300);

/** The sample with a few stretches overwritten, cut out or put in, and perhaps its end cut off. */
function mutationsOf(sample: Buffer): fc.Arbitrary<Buffer> {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 255, ...sample.subarray(0, 200)));
  const edit = fc.tuple(fc.nat(sample.length), fc.nat(3), fc.array(byte, { maxLength: 3 }), fc.boolean());
  return fc
    .tuple(fc.array(edit, { minLength: 1, maxLength: 4 }), fc.nat(sample.length * 6))
    .map(([edits, end]) => {
      const bytes = [...sample];
      for (const [at, removed, added, inPlace] of edits)
        bytes.splice(at, inPlace ? added.length : removed, ...added);
      return Buffer.from(bytes.slice(0, bytes.length - (end % 6 === 0 ? end / 6 : 0)));
    });
}

function unpacking(kind: ArchiveKind) {
  return (bytes: Buffer, folder: string) => {
    const unpacking = { allowance: new Allowance(bytes.length), nextFile: () => join(folder, 'entry') };
    return Array.fromAsync(unpack(writeInto(folder, 'archive', bytes), kind, unpacking));
  };
}

const entries: [string, Buffer][] = [
  ['a/1.txt', Buffer.from(table)],
  [`${'long'.repeat(30)}/é.txt`, Buffer.from(yolo)],
];
const tar = await tarOf(entries);
const pickle = pickleOf(['a.jpg', 'b.jpg'], { signatures: { shape: [2, 2], values: [1, 2, 3, 4] } });
const gif = Buffer.from('R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7', 'base64');

test.each<[string, string | Buffer, (bytes: Buffer, folder: string) => unknown]>([
  ...Object.entries({ ...annotated, ...otherSideFiles }).map(
    ([name, sample]): [string, string, (bytes: Buffer) => unknown] => [
      name,
      sample,
      (bytes) => readAs(name, bytes),
    ],
  ),
  ['pairs', '1\nAda\t1\t2\nAda\t1\tBo\t1\n', (bytes) => parsePairs(decodeText(bytes), 'pairs.txt')],
  ['names in a code page', Buffer.from('8e529363835c8389', 'hex'), (bytes) => guessCodePage([bytes])],
  [
    'XMP in a picture',
    annotated['a.xmp'],
    (bytes, folder) => regionsPacketOf(writeInto(folder, 'a.png', bytes)),
  ],
  ['names', 'Cast:\nname;series\n"Zoë";One\n', (bytes) => readList(bytes)],
  ['URLs', 'url,label\nhttps://example.org/a.jpg,Zoë\n', (bytes) => readList(bytes, { kind: 'urls' })],
  ['a pickle', pickle, (bytes) => [...readOrcam(bytes)]],
  ['a GIF', gif, gifHasFrames],
  ['a zip', zipOf(entries), unpacking('zip')],
  ['a tar', tar, unpacking('tar')],
  ['a tar.gz', gzipSync(tar), unpacking('gzip')],
])('mutated, %s is read or refused with a clear error', async (_, sample, read) => {
  const folder = temporaryFolder();
  await read(Buffer.from(sample as string), folder);
  const isClear = async (bytes: Buffer) => {
    try {
      await read(bytes, folder);
    } catch (error) {
      expect(error).toMatchObject({ name: 'UserError' });
    }
  };
  await fc.assert(fc.asyncProperty(mutationsOf(Buffer.from(sample as string)), isClear), {
    seed: 5,
    numRuns,
    timeout: 20_000,
    endOnFailure: true,
  });
});
