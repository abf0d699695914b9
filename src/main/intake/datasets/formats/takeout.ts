import { z } from 'zod';
import { stemOf, type Format } from '../annotation.ts';
import { checked, hasKeys, jsonOf } from '../documents.ts';

const schema = z.object({
  title: z.string().default(''),
  people: z.array(z.object({ name: z.string().default('') })).default([]),
});

/**
 * The side file of `a.jpg` is `a.jpg.json` or `a.jpg.supplemental-metadata.json`, cut short where that is long.
 * That of `a(1).jpg` ends in `(1).json`.
 */
function pictureStems(sideName: string, title: string): string[] {
  const [, name = '', copy = ''] = /^(.*?)(\(\d+\))?$/s.exec(stemOf(sideName)) ?? [];
  const stems = [
    stemOf(name.replace(/\.s[a-z-]*$|\.$/, '')),
    name,
    stemOf(title),
    stemOf(title).slice(0, 47),
  ];
  return stems.map((stem) => stem + copy);
}

export const takeout: Format = {
  title: 'Google Takeout',
  fileName: /\.json$/i,
  // They are years and albums.
  folders: 'nobody',
  read(file) {
    if (!hasKeys(file, 'photoTakenTime')) return null;
    const { title, people } = checked(schema, jsonOf(file), 'Takeout JSON');
    const folder = file.source.slice(0, -file.name.length);
    const pictures = pictureStems(file.name, title)
      .map((stem) => file.picturesAt(folder + stem))
      .find((found) => found.length > 0);
    const labels = people.map(({ name }) => name).filter((name) => name.trim());
    return pictures?.map((reference) => ({ reference, labels })) ?? null;
  },
};
