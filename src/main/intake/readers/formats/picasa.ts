// Picasa's file in each album: a section for each picture, and one that gives the people's names.
import { maxMegabytes } from '../documents.ts';
import { boundsOf, faceOf, pointsOf, wholeFrame, type Annotation, type Format } from '../reader.ts';

const nobody = /^(f{16}|0)$/i;

/** Left, top, right and bottom as 16-bit fractions, without the leading zeros. */
function cornersOf(hex: string): number[] {
  return (hex.padStart(16, '0').match(/.{4}/g) ?? []).map((part) => parseInt(part, 16) / 0xffff);
}

export const picasa: Format = {
  title: 'Picasa',
  fileName: /^\.?picasa\.ini$/i,
  *read(file): Generator<Annotation> {
    const text = file.text.whole(maxMegabytes.xml);
    const names = new Map(text.matchAll(/^([\da-f]+)=([^;\n]+);/gim).map(([, id, name]) => [id, name]));
    const unnamed = new Set<string>();
    for (const [, name, section] of text.matchAll(/^\[(.+)\]\s*$([^]*?)(?=^\[|(?![^]))/gm)) {
      const marks = /^faces=.*/m.exec(section!)?.[0] ?? '';
      const faces = [...marks.matchAll(/rect64\(([\da-f]{1,16})\),([\da-f]+)/gi)].flatMap(([, hex, id]) => {
        if (!names.has(id) && !nobody.test(id!)) unnamed.add(id!);
        return faceOf(boundsOf(pointsOf(cornersOf(hex!))), names.get(id) ?? '');
      });
      // Picasa keeps the sections of pictures that are gone. Where nobody is named, the detector does better alone.
      const pictures = faces.some(({ label }) => label)
        ? file.picturesAt(file.source.slice(0, -file.name.length) + name)
        : [];
      for (const reference of pictures) yield { reference, frame: wholeFrame, faces, regions: true };
    }
    if (unnamed.size > 0)
      file.say({
        says: `${file.source} marks people whose names it does not hold, so their faces are unlabelled. Have Picasa write the names into the photos, and add them again.`,
      });
  },
};
