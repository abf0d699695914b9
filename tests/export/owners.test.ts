// What an export owes to the person who works with it afterwards.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { temporaryFolder } from '../support/folders.ts';
import { writeInto } from '../support/pictures.ts';
import { newWorkspace } from '../support/workspace.ts';
import { addLabels, addPicture, contentsOf } from './drawn-project.ts';
import { exported } from './exporting.ts';

async function setUp(counts: Record<string, number>) {
  const workspace = newWorkspace();
  await addLabels(workspace.project, counts);
  const out = join(temporaryFolder(), 'set');
  return {
    workspace,
    db: workspace.project.db,
    out,
    read: (file: string) => readFileSync(join(out, file), 'utf8'),
  };
}

it('keeps an edited caption beside its face, wherever that goes', async () => {
  const { workspace, db, out, read } = await setUp({ Ada: 2, Ben: 2 });
  const kohya = async () => (await exported(workspace, { format: 'kohya', balance: 'max' }, out)).warnings;
  await kohya();
  writeInto(out, '1_Ada/1_1.txt', 'Ada, smiling\n');
  writeInto(out, '1_Ada/2_1.caption', 'Ada, red jacket');
  await expect(exported(workspace, {}, out)).rejects.toThrow('1_Ada/1_1.txt has been edited');

  await addLabels(workspace.project, { Ben: 2 });
  expect(await kohya()).toEqual(['Kept 2 edited captions.']);
  expect(['1_1.txt', '1_1.caption', '2_1.caption'].map((name) => read(`2_Ada/${name}`))).toEqual([
    'Ada, smiling\n',
    'Ada, smiling\n',
    'Ada, red jacket',
  ]);

  writeInto(out, '2_Ada/1_1.txt', 'Ada, laughing\n');
  db.run('UPDATE faces SET keep = 0 WHERE id = 1');
  expect(await kohya()).toContainEqual(expect.stringContaining('unused-captions.json: 1 edited caption'));
  db.run('UPDATE faces SET keep = 1 WHERE id = 1');
  await kohya();
  expect(read('2_Ada/1_1.txt')).toBe('Ada, laughing\n');
  expect(existsSync(join(out, 'unused-captions.json'))).toBe(false);
});

it.for(['labels/train/1.txt', 'images/train/1.jpg', 'README.md'])(
  'does not replace an edited %s',
  async (file) => {
    const { workspace, out } = await setUp({ Ada: 1 });
    await exported(workspace, { format: 'yolo' }, out);
    writeInto(out, file, 'edited');
    const before = contentsOf(out);
    await expect(exported(workspace, { format: 'yolo' }, out)).rejects.toThrow(`${file} has been edited`);
    expect(contentsOf(out)).toEqual(before);
  },
);

it('keeps the folder itself when the shell stands in it', async ({ onTestFinished }) => {
  const { workspace, out } = await setUp({ Ada: 1 });
  await exported(workspace, { format: 'yolo' }, out);
  const { ino } = statSync(out);
  const spy = vi.spyOn(process, 'cwd').mockReturnValue(out);
  onTestFinished(() => spy.mockRestore());
  await exported(workspace, {}, out);
  expect(statSync(out).ino).toBe(ino);
  expect(readdirSync(out).sort()).toEqual(['Ada', 'README.md', 'card.html', 'manifest.json']);
});

it.for(['lfw', 'facenet'] as const)('takes no unlabelled face for a person in %s', async (format) => {
  const { workspace } = await setUp({ a: 2, b: 2, c: 2, d: 2 });
  await addPicture(workspace.project, [{ label: null }, { label: null }]);
  const { manifest, warnings } = await exported(workspace, { format, unlabelled: true });
  expect(manifest.labels.map(({ name }) => name)).toEqual([...'abcd']);
  expect(warnings).toEqual([expect.stringContaining('Left out 2 unlabelled faces')]);
});

it('says what still deserves a look, in the result and in the card', async () => {
  const { workspace, db, out, read } = await setUp({ Ada: 12, Ben: 3 });
  db.run(
    `UPDATE faces SET claimed_by = 'picture', verdict = CASE WHEN id = 1 THEN 'unsure' WHEN id > 5 THEN 'kept' END,
       judged_with = iif(id = 1 OR id > 5, :model, NULL)`,
    { model: workspace.project.settings.embedder },
  );
  db.run("INSERT INTO import_queue (source, item) VALUES ('one', '{}'), ('two', '{}')");
  const { warnings, advice } = await exported(workspace, {}, out);
  expect(warnings).toEqual([
    expect.stringMatching(/import was interrupted.* 2 files waiting.*faceset doctor/),
    expect.stringContaining('Left out 1 face that tidy is unsure of'),
  ]);
  expect(advice).toEqual([
    expect.stringContaining('Not tidied: 4 faces'),
    expect.stringContaining('fewer than 10 faces: Ben.'),
    expect.stringContaining('Ada has 11 faces to train on, and Ben has 3.'),
  ]);
  for (const card of ['README.md', 'card.html'])
    for (const sentence of [...advice, '2 files waiting']) expect(read(card)).toContain(sentence);
  expect((await exported(workspace, { unsure: true, balance: 'max' })).advice.join()).toMatch(
    /unsure.*1 face.*Ben\. Collect more pictures\.$/,
  );
});

it('says when a detector would be taught to miss faces', async () => {
  const { workspace } = await setUp({});
  await addPicture(workspace.project, [{ label: 'a' }, { label: null }]);
  const adviceWith = async (unlabelled: boolean) =>
    (await exported(workspace, { format: 'coco', unlabelled })).advice.join();
  expect(await adviceWith(false)).toContain('Without a box in the exported pictures: 1 ');
  expect(await adviceWith(true)).not.toContain('Without a box');
});

it.for(['imagefolder', 'coco', 'embeddings'] as const)(
  'exports only the chosen labels as %s, and never a reference',
  async (format) => {
    const { workspace, db } = await setUp({ Ada: 2, Ben: 1 });
    await addPicture(workspace.project, [{ label: 'Ada' }, { label: null }]);
    db.run('UPDATE pictures SET reference = 1 WHERE id = 4');
    const { manifest } = await exported(workspace, { format, labels: ['Ada'], unlabelled: true });
    expect(manifest.files.map(({ faceId }) => faceId)).toEqual([1, 2]);
    await expect(exported(workspace, { format, labels: ['Ada', 'Cy'] })).rejects.toThrow(
      'There is no label called "Cy". The project has Ada, Ben.',
    );
  },
);

it('says how many pictures had no face', async () => {
  const { workspace } = await setUp({ Ada: 1, Ben: 1 });
  for (const labelId of [1, 2, null])
    await addPicture(workspace.project, [], { labelId, detectedWith: 'any' });
  expect((await exported(workspace)).warnings).toEqual([
    'Left out, since no face was found there: 3 pictures.',
  ]);
  expect((await exported(workspace, { labels: ['Ben'] })).warnings.join()).toContain(': 1 picture.');
});
