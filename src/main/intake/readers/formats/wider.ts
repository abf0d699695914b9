import { UserError } from '../../../base/errors.ts';
import { faceOf, type Annotation, type Format, type SideFile } from '../reader.ts';
import { maxMegabytes } from '../documents.ts';
import { pictureName } from '../path-index.ts';

const invalidFlag = 7;

/** Each picture's path is followed by its number of faces, and a line for each. */
function* pictures({ text: file }: SideFile): Generator<Annotation> {
  let reference = '';
  for (const { line, text } of file.lines(maxMegabytes.table)) {
    if (pictureName.test(text)) {
      yield { reference: (reference = text), faces: [] };
    } else if (!/^\d+$/.test(text)) {
      const values = text.split(/\s+/).map(Number);
      const [x = NaN, y = NaN, width = NaN, height = NaN] = values;
      if (!Number.isFinite(x + y + width + height))
        throw new UserError(`line ${line} is neither a picture, a number of faces nor a box`);
      if (values[invalidFlag] !== 1) yield { reference, faces: faceOf({ x, y, width, height }, '') };
    }
  }
}

export const wider: Format = {
  title: 'WIDER FACE',
  fileName: /\.txt$/i,
  // They are kinds of event.
  folders: 'nobody',
  read(file) {
    const [path = '', count = '', box = ''] = file.text.head.trim().split(/\s*\n\s*/, 3);
    const isKnown = pictureName.test(path) && /^\d+$/.test(count) && /^(-?\d+\s+){3}\d/.test(box);
    return isKnown ? pictures(file) : null;
  },
};
