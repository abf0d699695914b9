import { readFileSync } from 'node:fs';
import { encode as encodeBmp } from 'bmp-ts';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { packagePath } from '../../src/main/base/locations.ts';
import { jxlSize } from '../../src/main/vision/decode/jxl-size.ts';
import { equalisedGrey } from '../../src/main/vision/detectors/cascade/grey.ts';
import { parseCascade } from '../../src/main/vision/detectors/cascade/parse.ts';
import { scan } from '../../src/main/vision/detectors/cascade/scan.ts';
import { openPicture } from '../../src/main/vision/open-picture.ts';
import { hasSharedData, sharedData } from '../support/folders.ts';
import { image, speckled } from './made-pictures.ts';

/** The bytes with a few overwritten, most near the start where headers are, and sometimes cut short. */
function mutations(original: Uint8Array, byte = fc.nat(255)) {
  const place = fc.oneof(fc.nat(Math.min(80, original.length - 1)), fc.nat(original.length - 1));
  const end = fc.option(fc.nat(original.length), { freq: 2, nil: undefined });
  return fc.tuple(fc.array(fc.tuple(place, byte), { maxLength: 4 }), end).map(([changes, length]) => {
    const bytes = Buffer.from(original);
    for (const [at, value] of changes) bytes[at] = value;
    return bytes.subarray(0, length);
  });
}

async function expectResultOrRefusal(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    expect(error).toMatchObject({ name: 'UserError' });
  }
}

async function fuzzPicture(original: Uint8Array): Promise<void> {
  using log = vi.spyOn(process.stdout, 'write');
  const open = async (bytes: Uint8Array) => {
    const picture = await openPicture(bytes);
    // A changed header can promise a huge picture that is within the limits; that is slow, and no fault.
    if (picture.width * picture.height < 1e6) await picture.resized({ width: 8, height: 8 });
  };
  await fc.assert(
    fc.asyncProperty(mutations(original), (bytes) => expectResultOrRefusal(() => open(bytes))),
    { seed: 3, numRuns: 50 },
  );
  expect(log).not.toHaveBeenCalled();
  // A decoder must still work after its failures.
  await open(original);
}

it.each(['jpeg', 'png', 'gif', 'webp', 'tiff', 'avif'] as const)(
  'a damaged %s decodes or is refused',
  async (format) => fuzzPicture(await image(speckled(24, 16)).toFormat(format).toBuffer()),
);

it('a damaged bmp decodes or is refused', () =>
  fuzzPicture(encodeBmp({ width: 6, height: 4, data: Buffer.alloc(96, 77) }).data));

it.skipIf(!hasSharedData).each(['heif/L_8__29x100.heif', 'jxl/grayscale.jxl'])(
  'a damaged %s decodes or is refused',
  (name) => fuzzPicture(readFileSync(sharedData('formats', name))),
);

it('a JPEG XL container gives a size or an error, whatever its boxes say', async () => {
  const boxes = [
    '0000000c4a584c200d0a870a',
    '000000016674797000000000000000146a786c20',
    '000000106a786c7000000000ff0a4f02',
  ];
  const container = Buffer.from(boxes.join(''), 'hex');
  expect(jxlSize(container)).toEqual({ width: 64, height: 64 });
  await fc.assert(
    fc.asyncProperty(mutations(container), (bytes) => expectResultOrRefusal(() => openPicture(bytes))),
    { seed: 4, numRuns: 500 },
  );
});

it('a damaged cascade runs or is refused', async () => {
  const real = readFileSync(packagePath('resources/models/fetched/lbpcascade_animeface.xml'), 'utf8');
  const stump =
    '<_><internalNodes>0 -1 0 -1302 -1 -2097218 -1 -1 -1 -1 -1</internalNodes><leafValues>-0.8 0.8</leafValues></_>';
  const tiny = `<opencv_storage><c><featureType>LBP</featureType><height>12</height><width>12</width><stages><_><stageThreshold>0.1</stageThreshold><weakClassifiers>${stump}${stump}</weakClassifiers></_></stages><features><_><rect>1 2 3 3</rect></_></features></c></opencv_storage>`;
  expect(parseCascade(real).stageEnds).toHaveLength(20);
  expect(parseCascade(tiny).stageEnds).toEqual(Int32Array.of(2));
  expect(() => parseCascade(tiny.replace('LBP', 'HAAR'))).toThrow('Haar');
  const grey = equalisedGrey(speckled(30, 30));
  const likely = fc.constantFrom(...Buffer.from('0123456789-e. </>_&\0'));
  await fc.assert(
    fc.asyncProperty(mutations(Buffer.from(tiny), likely), (xml) =>
      expectResultOrRefusal(() => scan(parseCascade(xml.toString()), grey, 0, 1.5)),
    ),
    { seed: 5, numRuns: 1500 },
  );
});
