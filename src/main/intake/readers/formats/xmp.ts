// Faces that were named in a photo manager: the Metadata Working Group's regions, and Windows Photo Gallery's.
import { z } from 'zod';
import { scaleBox } from '../../../../shared/geometry.ts';
import type { GivenFace } from '../../item.ts';
import { boxAround, faceOf, frameOf, stemOf, wholeFrame, type Format } from '../reader.ts';
import { checked, maxMegabytes, number, several, xmlOf } from '../documents.ts';

/** RDF may wrap any structure in a Description, and give any field as an attribute. */
function structure<Shape extends z.ZodRawShape>(fields: Shape) {
  const unwrap = (value: unknown): unknown =>
    typeof value === 'object' && value && 'Description' in value && typeof value.Description === 'object'
      ? value.Description
      : value || {};
  return z.preprocess(unwrap, z.object(fields));
}

function bagOf<Item>(item: z.ZodType<Item>) {
  const items = structure({ li: several(item) }).optional();
  return structure({ Bag: items, Seq: items }).transform(({ Bag, Seq }) => (Bag ?? Seq)?.li ?? []);
}

const text = z.string().default('');
const area = structure({ x: number, y: number, w: number.default(0), h: number.default(0) });

const regions = structure({
  AppliedToDimensions: structure({ w: number, h: number }).optional().catch(undefined),
  RegionList: bagOf(structure({ Name: text, Type: text, Area: area.optional() })),
});
const regionInfo = structure({ Regions: bagOf(structure({ PersonDisplayName: text, Rectangle: text })) });
const rdf = z.object({
  Description: several(structure({ Regions: regions.optional(), RegionInfo: regionInfo.optional() })),
});
const schema = z.object({ xmpmeta: z.object({ RDF: rdf }).optional(), RDF: rdf.optional() });

function workingGroupFaces(list: z.infer<typeof regions>['RegionList'] = []): GivenFace[] {
  return list.flatMap(({ Name, Type, Area }) =>
    Area && /^(face)?$/i.test(Type)
      ? faceOf(boxAround({ ...Area, width: Area.w, height: Area.h }), Name)
      : [],
  );
}

function galleryFaces(list: z.infer<typeof regionInfo>['Regions'] = []): GivenFace[] {
  return list.flatMap(({ PersonDisplayName, Rectangle }) => {
    const [x = 0, y = 0, width = 0, height = 0] = Rectangle.split(',').map(Number);
    return Number.isFinite(x + y + width + height) ? faceOf({ x, y, width, height }, PersonDisplayName) : [];
  });
}

export const xmp: Format = {
  title: 'XMP face region',
  fileName: /\.xmp$/i,
  folders: 'anybody',
  read(file) {
    if (!file.text.whole(maxMegabytes.xml).includes(':Regions')) return null;
    const document = checked(schema, xmlOf(file, 'attributes'), 'XMP');
    const descriptions = (document.xmpmeta?.RDF ?? document.RDF)?.Description ?? [];
    const { RegionList, AppliedToDimensions: size } =
      descriptions.find(({ Regions }) => Regions)?.Regions ?? {};
    const gallery = descriptions.find(({ RegionInfo }) => RegionInfo)?.RegionInfo?.Regions;
    // Cameras mark faces too, without names and less well than the detector.
    const found = [workingGroupFaces(RegionList), galleryFaces(gallery)].find((faces) =>
      faces.some(({ label }) => label !== null),
    );
    if (!found) return [];
    // The stated size is kept, since its proportions tell whether the picture was upright.
    const frame = frameOf(size?.w, size?.h) ?? wholeFrame;
    const faces = found.map((face) => ({ ...face, box: scaleBox(face.box, frame.width, frame.height) }));
    const pictures = file.picturesAt(stemOf(file.source));
    return (pictures.length > 0 ? pictures : [stemOf(file.name)]).map((reference) => ({
      reference,
      frame,
      faces,
      regions: true,
    }));
  },
};
