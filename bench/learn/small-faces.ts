import sharp from 'sharp';
import { defineTask } from '../../src/main/jobs/task.ts';
import { loadEmbedder } from '../../src/main/vision/models/registry.ts';
import { openPicture } from '../../src/main/vision/open-picture.ts';
import { scaleBox, type Box, type Size } from '../../src/shared/geometry.ts';

/** The vector of a face after its picture is shrunk until the box's longer side is `side` pixels. Landmarks are found anew. */
export const embedSmall = defineTask(
  import.meta.url,
  'embedSmall',
  async ({ file, size, box, side }: { file: string; size: Size; box: Box; side: number }) => {
    const width = Math.round((size.width * side) / Math.max(box.width, box.height));
    const picture = await openPicture(await sharp(file).resize({ width }).png().toBuffer());
    const face = { box: scaleBox(box, width / size.width), angle: 0, landmarks: null };
    return (await (await loadEmbedder('human-face')).embed(picture, [face]))[0]!;
  },
);
