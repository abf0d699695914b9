import { z } from 'zod';
import { fileNameOf } from '../../../../shared/text.ts';
import { folderOf } from '../../sources.ts';
import { stemOf, type Format } from '../reader.ts';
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
    const stems = pictureStems(file.name, title);
    // A large Takeout comes as several archives, and a picture is often not in the one that has its side file.
    const album = fileNameOf(folderOf(file.source));
    const pictures =
      stems.map((stem) => file.picturesAt(folder + stem)).find((found) => found.length > 0) ??
      [file.find(...stems.map((stem) => `${album}/${stem}`)) ?? []].flat();
    const labels = people.map(({ name }) => name).filter((name) => name.trim());
    return pictures.length > 0 ? pictures.map((reference) => ({ reference, labels })) : null;
  },
};
