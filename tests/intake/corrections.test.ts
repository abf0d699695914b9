import { readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { addPaths, previewPaths } from '../../src/main/intake/add-paths.ts';
import { facesOfImport, listImports } from '../../src/main/intake/imports.ts';
import { takeBackImport } from '../../src/main/intake/take-back.ts';
import { Cancelled, unwatched } from '../../src/main/jobs/control.ts';
import { removeForGood } from '../../src/main/maintain/remove-for-good.ts';
import { labelFaces } from '../../src/main/project/faces/decisions.ts';
import { renameLabel } from '../../src/main/project/label-edits.ts';
import { listFailures } from '../../src/main/project/failures.ts';
import { labelNamed } from '../../src/main/project/labels.ts';
import { exported } from '../export/exporting.ts';
import { faceset, facesetJson } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';
import { quartersPicture, writeInto } from '../support/pictures.ts';
import { zipOf } from './make-files.ts';
import { table } from './samples.ts';
import { contentsOf, facesOf, folderWith, labelCounts, newImport } from './support.ts';

const deep = {
  'North/Sea/Ada/1.png': 1,
  'North/Sea/Ada/2.png': 2,
  'North/Sea/Ben/1.png': 3,
  'South/Hill/Cleo/1.png': 4,
};

describe('a dry run', () => {
  test('understands what the import then does, and changes nothing', async () => {
    const { add, project, workspace } = newImport();
    const zip = zipOf(await contentsOf({ 'Cy/1.png': 3 }));
    const files = { 'x/a.png': 1, 'x/b.png': 2, 'x/labels.csv': table, 'set.zip': zip, 'bad.7z': '7z' };
    const folder = await folderWith(files);
    const before = readdirSync(project.folder, { recursive: true });
    const preview = await previewPaths(workspace, [folder], {}, unwatched);
    expect(preview.understood).toMatchObject({ pictures: 3, labels: { Zoë: 1, 'Lee, Ann': 1, Cy: 1 } });
    expect([facesOf(project), listFailures(project)]).toEqual([[], []]);
    expect(readdirSync(project.folder, { recursive: true })).toEqual(before);
    const { understood, notes, failed } = preview;
    expect(await add(folder)).toMatchObject({ understood, notes, failed });
  });

  test('says how much of a chosen table fits the files', async () => {
    const folder = await folderWith({ 'x/a.png': 1, 'who.csv': table });
    const options = { labelsFile: join(folder, 'who.csv') };
    const { notes } = await previewPaths(newImport().workspace, [join(folder, 'x')], options, unwatched);
    expect(notes.join()).toMatch(/labels from "label".*Of the 2 pictures in who.csv.* have 1\./);
  });
});

describe('adding again', () => {
  test('with another layout or level corrects all but what a person decided', async () => {
    const { add, project } = newImport();
    const folder = await folderWith(deep);
    expect((await add(folder)).notes.join()).toMatch(/person.video.sequence.*--layout folders/);
    labelFaces(project, [1], 'Mine');
    expect(await add(folder, { layout: 'folders' })).toMatchObject({ corrected: 3, keptDecided: 1 });
    expect(labelCounts(project)).toEqual({ Mine: 1, Ada: 1, Ben: 1, Cleo: 1 });
    expect(project.db.count('SELECT count(sequence) FROM pictures')).toBe(0);
    expect(await add(folder)).toMatchObject({ corrected: 0, keptEarlier: 4 });
    await add(folder, { level: 2 });
    expect(labelCounts(project)).toEqual({ Mine: 1, Sea: 2, Hill: 1 });
  });

  test('keeps a renamed label, and follows a file that was moved', async () => {
    const { add, project } = newImport();
    const folder = await folderWith({ 'Ada/1.png': 1, 'Ada/2.png': 2, 'Bo/3.png': 3 });
    await add(folder);
    renameLabel(project, labelNamed(project, 'Ada').id, 'Ada King');
    renameSync(join(folder, 'Ada/2.png'), join(folder, 'Bo/2.png'));
    await add(folder);
    expect(labelCounts(project)).toEqual({ 'Ada King': 1, Bo: 2 });
  });

  test('with another column or encoding corrects the labels', async () => {
    const { add, project } = newImport();
    const csv = Buffer.from('File,Name,Class\na.png,Renée,5B\n', 'latin1');
    const folder = await folderWith({ 'a.png': 1, 'labels.csv': csv });
    expect((await add(folder)).notes.join()).toMatch(/"Name".*--label-column Class.*windows-1252/);
    expect(labelCounts(project)).toEqual({ Renée: 1 });
    await add(folder, { encoding: 'windows-1251' });
    expect(labelCounts(project)).toEqual({ Renйe: 1 });
    await add(folder, { labelColumn: 'class' });
    expect(labelCounts(project)).toEqual({ '5B': 1 });
  });

  test('with corrected annotations renames, moves, adds and drops boxes that nobody touched', async () => {
    const { add, project } = newImport();
    const rows = (...centres: number[]) => centres.map((x) => `0 ${x} 0.5 0.1 0.5\n`).join('');
    const folder = await folderWith({
      'a.png': 1,
      'a.txt': rows(0.1, 0.3, 0.5),
      'data.yaml': 'names:\n\t- Ada',
    });
    const seen = () => facesOf(project).map(({ label, state, box }) => [label, state, Math.round(box.x)]);
    expect((await add(folder)).failed).toMatchObject([{ reason: expect.stringContaining('not valid YAML') }]);
    expect(seen()).toEqual([12, 60, 108].map((x) => [null, 'unlabelled', x]));

    labelFaces(project, [2], 'Mine');
    writeInto(folder, 'data.yaml', 'names:\n  - Ada');
    writeInto(folder, 'a.txt', rows(0.11, 0.31, 0.9));
    expect((await add(folder)).notes.at(-1)).toContain('a person had decided');
    expect(seen()).toEqual([
      ['Ada', 'confirmed', 14],
      ['Mine', 'confirmed', 60],
      ['Ada', 'confirmed', 204],
    ]);
    expect(listFailures(project)).toEqual([]);
  });
});

describe('taking an import back', () => {
  test('leaves no picture, label or file', async () => {
    const { add, project } = newImport();
    const { importNumber } = await add(await folderWith(deep));
    expect(facesOfImport(project, importNumber!).map(({ count }) => count)).toEqual([3, 1]);
    expect(await takeBackImport(project, { dryRun: true })).toMatchObject({ pictures: 4 });
    expect(await takeBackImport(project, {})).toMatchObject({ importNumber, pictures: 4, faces: 4 });
    expect([facesOf(project), labelCounts(project)]).toEqual([[], {}]);
    expect(readdirSync(project.path('pictures'), { recursive: true }).join()).not.toContain('.png');
  });

  test('spares earlier pictures, linked originals and what a person worked on', async () => {
    const { add, project } = newImport();
    await add(await folderWith({ 'Ada/1.png': 1 }));
    const folder = await folderWith({ 'Bo/1.png': 1, 'Bo/2.png': 2, 'Bo/3.png': 3 });
    await add(folder, { link: true });
    labelFaces(project, [2], 'Mine');
    expect(await takeBackImport(project, {})).toMatchObject({ pictures: 1, kept: 1 });
    await takeBackImport(project, { all: true });
    expect(facesOf(project).map(({ label }) => label)).toEqual(['Ada']);
    expect(readdirSync(join(folder, 'Bo'))).toHaveLength(3);
  });

  test.each([/Listing/, /Finding/])(
    'takes the one that was cancelled at %s, not the one before',
    async (stage) => {
      const { add, project, workspace } = newImport();
      await add(await folderWith({ 'Ada/1.png': 9 }));
      const stopper = new AbortController();
      const report = ({ detail = '' }) => stage.test(detail) && stopper.abort(new Cancelled());
      const adding = addPaths(workspace, [await folderWith(deep)], {}, { signal: stopper.signal, report });
      await expect(adding).rejects.toThrow(Cancelled);
      expect(listImports(project).map(({ state }) => state)).toEqual(['cancelled', 'finished']);
      expect(await takeBackImport(project, {})).toMatchObject({ importNumber: 2 });
      expect([listImports(project).length, labelCounts(project)]).toEqual([1, { Ada: 1 }]);
    },
  );

  test("clears its own failures and its place in the list, and leaves another's", async () => {
    const { add, project } = newImport();
    const first = await folderWith({ 'Ada/1.png': 1, 'Ada/bad.png': 'x' });
    const second = await folderWith({ 'Bo/2.png': 2, 'Bo/worse.png': 'x' });
    for (const folder of [first, second]) await add(folder);
    expect(listImports(project)[1]).toMatchObject({
      sources: [first],
      pictures: 1,
      failed: 1,
      findings: [{ says: expect.stringContaining('level 1: Ada') }],
    });
    const labels = [{ name: 'Ada', faces: 1 }];
    expect(await takeBackImport(project, { number: 1 })).toMatchObject({ labels, failures: 1 });
    expect(listFailures(project)).toMatchObject([{ source: join(second, 'Bo/worse.png') }]);
    expect(listImports(project)).toMatchObject([{ number: 2 }]);
    removeForGood(project, labelNamed(project, 'Bo').id);
    expect(listImports(project)).toMatchObject([{ sources: [], findings: [] }]);
  });

  test("never takes an earlier import's pictures for one that only corrected them", async () => {
    const { add, project } = newImport();
    const folder = await folderWith(deep);
    await add(folder);
    await add(folder, { level: 2 });
    await expect(takeBackImport(project, {})).rejects.toThrow(/Import 2 has no pictures.*import 1/);
    expect(await takeBackImport(project, { number: 1 })).toMatchObject({ pictures: 4 });
  });
});

test.each(['coco', 'yolo', 'voc'] as const)(
  'labels such as Person come back from an export as %s',
  async (format) => {
    const first = newImport();
    await first.add(
      await folderWith({ 'Person/1.png': 1, 'Face/2.png': 2, 'unlabelled/3.png': 3, 'test/4.png': 4 }),
    );
    const out = join(temporaryFolder(), 'set');
    await exported(first.workspace, { format, unlabelled: true }, out);
    const { add, project } = newImport();
    expect(await add(out)).toMatchObject({ faces: 4, failed: [] });
    expect(labelCounts(project)).toEqual({ Person: 1, Face: 1, unlabelled: 1 });
  },
);

test('an export or a project inside the added folder is passed over, unless it is itself added', async () => {
  const folder = await folderWith({ 'Ada/1.png': 1, 'Ben/1.png': 2 });
  const path = join(temporaryFolder(), 'project');
  await faceset('init', path, '--kind', 'whole');
  await faceset('add', path, folder);
  await facesetJson('export', path, join(folder, 'export'));
  renameSync(path, join(folder, 'project'));
  writeInto(folder, 'Ben/2.png', await quartersPicture(3));

  const { add, project } = newImport();
  const { added, notes } = await add(folder);
  expect([added, labelCounts(project)]).toEqual([3, { Ada: 1, Ben: 2 }]);
  expect(notes.join()).toMatch(/Passed over the export in .*Passed over the project in/);
  expect(await add(join(folder, 'export'))).toMatchObject({ added: 2 });

  const other = newImport();
  expect(await other.add(join(folder, 'project/pictures'))).toMatchObject({ added: 2 });
  expect(labelCounts(other.project)).toEqual({});
});
