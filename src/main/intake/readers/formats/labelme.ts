import { z } from 'zod';
import type { Box } from '../../../../shared/geometry.ts';
import { boundsOf, boxAround, faceOf, frameOf, pointsOf, stemOf, type Format } from '../reader.ts';
import { checked, hasKeys, jsonOf, number } from '../documents.ts';

const shape = z.object({
  label: z.string(),
  points: z.array(z.tuple([number, number])),
  shape_type: z.string().nullish(),
});

const schema = z.object({
  shapes: z.array(shape),
  flags: z.record(z.string(), z.unknown()).nullish(),
  imagePath: z.string(),
  imageWidth: number.nullish(),
  imageHeight: number.nullish(),
});

/** Points and lines mark parts of a face, and are not faces. A circle is its centre and a point on its rim. */
function boxOf({ points, shape_type: type }: z.infer<typeof shape>): Box | null {
  const bounds = boundsOf(pointsOf(points.flat()));
  if (type !== 'circle' || !points[0]) return /^(point|line)/.test(type ?? '') ? null : bounds;
  const diameter = 2 * Math.hypot(bounds.width, bounds.height);
  return boxAround({ x: points[0][0], y: points[0][1], width: diameter, height: diameter });
}

export const labelMe: Format = {
  title: 'LabelMe',
  fileName: /\.json$/i,
  read(file) {
    if (!hasKeys(file, 'shapes', 'imagePath')) return null;
    const { shapes, flags, imagePath, imageWidth, imageHeight } = checked(schema, jsonOf(file), 'LabelMe');
    const faces = shapes.flatMap((one) => {
      const box = boxOf(one);
      return box ? faceOf(box, one.label) : [];
    });
    const reference = file.picturesAt(stemOf(file.source))[0] ?? file.find(imagePath, stemOf(file.name));
    // Points alone, or flags for the whole picture, leave it to the detector to find the faces.
    const classes = Object.keys(flags ?? {});
    const said =
      faces.length === 0 && shapes.length + classes.length > 0
        ? { labels: classes.filter((name) => flags![name] === true && name !== '__ignore__') }
        : { frame: frameOf(imageWidth, imageHeight), faces };
    return [{ reference: reference ?? imagePath, ...said }];
  },
};
