// Trees that only the faces can settle.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { hasSharedData, sharedData } from '../support/folders.ts';
import { facesOf, folderWith, labelCounts, newImport, type Files } from './support.ts';

const people = { A: 'Adrien_Brody', B: 'Abdullah_Gul', C: 'Amelie_Mauresmo', D: 'Alejandro_Toledo' };

/** `A0` is the first photo of A. */
function photo([person, number]: string): Buffer {
  const folder = sharedData('lfw-people', people[person as keyof typeof people]);
  return readFileSync(join(folder, readdirSync(folder).sort()[Number(number)]!));
}

function treeOf(folders: Record<string, string>, more: Files = {}): Promise<string> {
  const files = Object.entries(folders).flatMap(([folder, photos]) =>
    photos.split(' ').map((name, at) => [`${folder}/00${at}.jpg`, photo(name)]),
  );
  return folderWith({ ...Object.fromEntries(files), ...more });
}

describe.skipIf(!hasSharedData)('folders of real people', () => {
  const namesakes = { 'Harbour/Alex': 'A0 A1 A2', 'Summit/Alex': 'B0 B1 B2' };
  const parted = { 'Alex (Harbour)': 3, 'Alex (Summit)': 3 };

  test.each<[string, Record<string, string>, Record<string, number>, RegExp]>([
    [
      'NAME/OUTFIT',
      { 'Ada/casual': 'A0 A1', 'Ada/uniform': 'A2 A3', 'Ben/casual': 'B0 B1', 'Ben/uniform': 'B2 B3' },
      { Ada: 4, Ben: 4 },
      /level 1: Ada, Ben.*level 2 \(casual, uniform\), add with --level 2/,
    ],
    [
      'EVENT/NAME',
      { 'party/Ada': 'A0 A1', 'trip/Ada': 'A2 A3', 'party/Ben': 'B0 B1', 'trip/Ben': 'B2 B3' },
      { Ada: 4, Ben: 4 },
      /level 2: Ada, Ben/,
    ],
    [
      'YEAR/NAME',
      { '2021/Ada': 'A0 A1', '2022/Ada': 'A2 A3', '2022/Ben': 'B0 B1' },
      { Ada: 4, Ben: 2 },
      /level 2: Ada, Ben/,
    ],
    [
      'STUDIO/SERIES/NAME',
      { 'N/Sea/Ada': 'A0 A1', 'N/Sea/Ben': 'B0 B1', 'S/Hill/Cleo': 'C0 C1', 'S/Hill/Dan': 'D0 D1' },
      { Ada: 2, Ben: 2, Cleo: 2, Dan: 2 },
      /level 3: Ada, Ben, Cleo, Dan/,
    ],
    [
      'SERIES/NAME with namesakes',
      { ...namesakes, 'Harbour/Cleo': 'C0 C1', 'Summit/Dan': 'D0 D1' },
      { ...parted, Cleo: 2, Dan: 2 },
      /Alex names both .*Harbour.Alex and .*Summit.Alex\. The faces differ.*--together Alex/,
    ],
    [
      'namesakes with too few faces to tell',
      { 'Harbour/Alex': 'A0', 'Harbour/Cleo': 'C0', 'Summit/Alex': 'B0', 'Summit/Dan': 'D0' },
      { Alex: 2, Cleo: 1, Dan: 1 },
      /Harbour.Alex and .*Summit.Alex\. Whether .* could not be told.*--apart Alex/,
    ],
  ])('%s', async (_, folders, counts, note) => {
    const { add, project } = newImport('human');
    expect((await add(await treeOf(folders))).notes.join('\n')).toMatch(note);
    expect(labelCounts(project)).toEqual(counts);
  });

  test("a folder of many people is nobody's name, until the user says that it is", async () => {
    const { add, project } = newImport('human');
    const folder = await treeOf({ shots: 'A0 B0 C0 D0 A1 B1 C1 D1', Ada: 'A2 A3 A4 A5 B2 C2' });
    const { notes, understood } = await add(folder);
    expect(notes[0]).toMatch(/faces in shots are many people.*--keep-name shots/);
    expect([labelCounts(project), understood.labels]).toEqual([{ Ada: 6 }, { Ada: 6 }]);
    expect(await add(folder, { layout: 'auto' })).toMatchObject({ corrected: 0, keptEarlier: 0 });
    expect(labelCounts(project)).toEqual({ Ada: 6 });
    await add(folder, { keepName: ['shots'] });
    await add(folder);
    expect(labelCounts(project)).toEqual({ Ada: 6, shots: 8 });
  });

  test.each<[string, string, Record<string, number>]>([
    ['ada_1 ada_2 ben_1 ben_2', 'A0 A1 B0 B1', { ada: 2, ben: 2 }],
    ['ada_sad_1 ada_shy_2 ben_sad_1 ben_shy_2', 'A0 A1 B0 B1', { ada: 2, ben: 2 }],
    ['beach_1 beach_2 party_1 party_2', 'A0 A1 A2 A3', { set: 4 }],
  ])('the faces say whether %s are names', async (names, photos, counts) => {
    const { add, project } = newImport('human');
    const files = names.split(' ').map((name, at) => [`set/${name}.jpg`, photo(photos.split(' ')[at]!)]);
    await add(await folderWith(Object.fromEntries(files)));
    expect(labelCounts(project)).toEqual(counts);
  });

  test('someone whom a photo manager did not tag is found, once, and gets no label', async () => {
    const { add, project } = newImport('human');
    const both = await sharp(photo('A0'))
      .extend({ right: 250 })
      .composite([{ input: photo('B0'), left: 250, top: 0 }])
      .jpeg()
      .toBuffer();
    const picasa = '[Contacts2]\n1a=Ada;;\n[both.jpg]\nfaces=rect64(2666428f5999c28f),1a';
    const folder = await folderWith({ 'Trip/both.jpg': both, 'Trip/.picasa.ini': picasa });
    await add(folder);
    expect(await add(folder)).toMatchObject({ corrected: 0 });
    const faces = facesOf(project).filter(({ box }) => box.width > 80);
    expect(faces.map(({ label, origin }) => [label, origin])).toEqual([
      ['Ada', 'dataset'],
      [null, 'detector'],
    ]);
  });

  test('namesakes are parted when their folders are given one by one, and can be joined', async () => {
    const { add, project } = newImport('human');
    const folder = await treeOf(namesakes);
    const paths = Object.keys(namesakes).map((path) => join(folder, path));
    await add(paths);
    expect(labelCounts(project)).toEqual(parted);
    await add(paths, { together: ['Alex'] });
    expect(labelCounts(project)).toEqual({ Alex: 6 });
  });

  test('a namesake in a later import is pointed out, and more of the same person is not', async () => {
    const { add, project } = newImport('human');
    const folder = await treeOf({ ...namesakes, 'More/Alex': 'A3 A4' });
    await add(join(folder, 'Harbour'));
    expect((await add(join(folder, 'More'))).notes.join()).not.toContain('differ');
    expect((await add(join(folder, 'Summit'))).notes.at(-1)).toMatch(/the faces differ.*--apart Alex/);
    await add(join(folder, 'Summit'), { apart: ['Alex'] });
    expect(labelCounts(project)).toEqual({ Alex: 5, 'Alex (Summit)': 3 });
  });

  test.each([
    ['Ada', 'Ben'],
    ['Zoe', 'Ben'],
  ])('a photo in the folders of %s and %s gives each their own face', async (left, right) => {
    const together = await sharp({ create: { width: 500, height: 250, channels: 3, background: 'black' } })
      .composite(['A4', 'B3'].map((name, at) => ({ input: photo(name), left: 250 * at, top: 0 })))
      .jpeg()
      .toBuffer();
    const shared = { [`${left}/both.jpg`]: together, [`${right}/both.jpg`]: together };
    const { add, project } = newImport('human');
    expect(await add(await treeOf({ [left]: 'A0 A1', [right]: 'B0 B1' }, shared))).toMatchObject({
      added: 5,
    });
    const named = facesOf(project).filter(({ name, label }) => name === 'both.jpg' && label);
    expect(named.sort((a, b) => a.box.x - b.box.x).map(({ label }) => label)).toEqual([left, right]);
  });
});
