import { splitTags } from '../../../../shared/tags.ts';
import { pictureName } from '../path-index.ts';
import { stemOf, type Format } from '../reader.ts';

/** A caption for training lies beside its picture: `1.txt`, `1.caption`, or `1.jpg.txt` as downloaders write it. */
export const caption: Format = {
  title: 'captions',
  fileName: /\.(txt|caption)$/i,
  read(file) {
    const stem = stemOf(file.source);
    const pictures = file.picturesAt(pictureName.test(stem) ? stemOf(stem) : stem);
    const { head } = file.text;
    // Rows of numbers are boxes or landmarks in a form that no other format knew, and a long text is no caption.
    const hasNumbers = /(^|\s)(-?[\d.]+[\s,;]+){3}-?[\d.]+(\s|$)/.test(head);
    if (pictures.length === 0 || hasNumbers || !/\p{L}/u.test(head) || head.length > 4000) return null;
    const tags = splitTags(file.text.whole(1));
    return pictures.map((reference) => ({ reference, tags }));
  },
};
