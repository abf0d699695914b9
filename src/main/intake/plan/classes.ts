// What the classes of a dataset stand for, where a box alone cannot tell.
import type { Finding } from '../../../shared/adding.ts';
import { areaOf, overlapArea, type Box } from '../../../shared/geometry.ts';
import { counted } from '../../../shared/text.ts';
import type { GivenFace } from '../item.ts';
import { isExportManifest } from '../passed-over.ts';
import { jsonItems } from '../readers/documents.ts';
import type { SideFile } from '../readers/reader.ts';
import type { Listing } from './listing.ts';

const face = /^((anime|human)[ _-]?)?(face|head)s?$/i;
const body = /^(persons?|people|human|pedestrian|((full|upper|half)[ _-]?)?body)$/i;
const part = /^((left|right)[ _-]?)?(hands?|eyes?|ears?|nose|mouth|hair|foot|feet)$/i;

/** The label behind each class of a Faceset export. Null for the class of the faces that had none. */
function exportedLabels(manifest: SideFile): Map<string, string | null> | null {
  if (!isExportManifest(manifest.text.head)) return null;
  const labels = new Map<string, string | null>();
  for (const { key, item } of jsonItems(manifest)) {
    const { label, state } = item as { label?: unknown; state?: unknown };
    if (key === 'files' && typeof label === 'string')
      labels.set(label, state === 'unlabelled' ? null : label);
  }
  return labels;
}

/** In an export of our own, `Person` and `Face` are labels like any other. */
export function asExported(faces: GivenFace[], side: SideFile): GivenFace[] {
  const labels = side.nearest(/^manifest\.json$/, exportedLabels);
  if (!(labels instanceof Map)) return faces;
  return faces.map((given) => {
    const label = labels.get(given.className ?? '');
    return label === undefined ? given : { ...given, label, className: undefined };
  });
}

const holds = (outer: Box, inner: Box): boolean =>
  areaOf(inner) < 0.7 * areaOf(outer) && overlapArea(outer, inner) > 0.8 * areaOf(inner);

/** A class whose boxes hold the boxes of faces is bodies or heads. Hands and eyes beside faces are no faces either. */
export function leaveOutOtherClasses(listing: Listing): Finding[] {
  const classes = new Map<string, { boxes: number; around: number }>();
  for (const { id } of listing.files('picture')) {
    const faces = listing.saidAbout(id)?.faces ?? [];
    for (const { className: name, box } of faces) {
      if (!name) continue;
      const isFaceWithin = ({ className = '', box: inner }: GivenFace): boolean =>
        className !== name &&
        (face.test(className) || (body.test(name) && !part.test(className))) &&
        holds(box, inner);
      const { boxes = 0, around = 0 } = classes.get(name) ?? {};
      classes.set(name, { boxes: boxes + 1, around: around + Number(faces.some(isFaceWithin)) });
    }
  }
  const hasFaces = classes.keys().some((name) => face.test(name));
  return [...classes].flatMap(([name, { boxes, around }]) => {
    // Many a body is seen from behind.
    const isAround = around / boxes > (body.test(name) ? 0.2 : 0.5);
    if (!isAround && !(hasFaces && part.test(name))) return [];
    listing.classesLeftOut.add(name);
    const why = isAround ? 'lies around the faces' : 'is no face';
    return { says: `Left out ${counted(boxes, 'box', 'boxes')} of the class "${name}", which ${why}.` };
  });
}
