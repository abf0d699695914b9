import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { addPaths } from '../../src/main/intake/add-paths.ts';
import { enqueue } from '../../src/main/intake/queue.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { examine } from '../../src/main/maintain/doctor.ts';
import { removeForGood } from '../../src/main/maintain/remove-for-good.ts';
import { faceThumbnail } from '../../src/main/media/images.ts';
import { readEmbeddings } from '../../src/main/project/embeddings.ts';
import { drawFace } from '../../src/main/project/faces/box-edits.ts';
import { confirmFaces, labelFaces } from '../../src/main/project/faces/decisions.ts';
import { recordFailure } from '../../src/main/project/failures.ts';
import { renameLabel } from '../../src/main/project/label-edits.ts';
import { labelNamed } from '../../src/main/project/labels.ts';
import { getPicture } from '../../src/main/project/pictures.ts';
import { summarise } from '../../src/main/project/summary.ts';
import { temporaryFolder } from '../support/folders.ts';
import { writeInto, writeLabelFolders } from '../support/pictures.ts';
import { newWorkspace, seedFace } from '../support/workspace.ts';

async function imported(counts: Record<string, number>) {
  const workspace = newWorkspace();
  const input = await writeLabelFolders(temporaryFolder(), counts);
  await addPaths(workspace, [input], {}, unwatched);
  return { workspace, project: workspace.project, input };
}

test('the doctor repairs what it can and names what it cannot', async () => {
  const { workspace, project, input } = await imported({ Ada: 5 });
  expect(await examine(workspace, { repair: true }, unwatched)).toEqual([]);

  writeFileSync(getPicture(project, 1).file, 'rotten');
  rmSync(getPicture(project, 2).file);
  rmSync(join(input, 'Ada/2.png'));
  project.db.run('DELETE FROM pictures WHERE id = 3');
  project.db.run('DELETE FROM embeddings WHERE face_id = 4');
  project.db.run('UPDATE pictures SET face_count = 0 WHERE id = 5');
  const found = await examine(workspace, { repair: false }, unwatched);
  expect(found.map(({ repaired }) => repaired)).toEqual([false, false, false, false, false]);

  const findings = await examine(workspace, { repair: true }, unwatched);
  expect(findings.filter(({ repaired }) => !repaired)).toEqual([
    { repaired: false, problem: expect.stringContaining(`${join(input, 'Ada/2.png')} is missing`) },
  ]);
  expect(await examine(workspace, { repair: false }, unwatched)).toHaveLength(1);
  expect(readFileSync(getPicture(project, 1).file)).toEqual(readFileSync(join(input, 'Ada/1.png')));
  expect(summarise(project).counts).toMatchObject({ pictures: 5, faces: 5, faceless: 0 });
});

test('a deleted cache is made again, and a vanished original is named', async () => {
  const { workspace, project, input } = await imported({ Ada: 2 });
  const before = await faceThumbnail(workspace, 1);
  rmSync(project.path('cache'), { recursive: true });
  rmSync(getPicture(project, 2).file);

  expect(Buffer.from(await faceThumbnail(workspace, 1)).equals(before)).toBe(true);
  await expect(faceThumbnail(workspace, 2)).rejects.toThrow(
    `original of ${join(input, 'Ada/2.png')}: it is missing`,
  );
});

test('removing for good leaves no byte of the label, its pictures or its vectors', async () => {
  const { project, input } = await imported({ Keeper: 2, Vanisher: 2 });
  labelFaces(project, [drawFace(project, 2, { x: 0, y: 0, width: 9, height: 9 }).id], 'Vanisher');
  confirmFaces(project, [3]);
  const { data } = readEmbeddings(project, project.settings.embedder, [3]);
  const { hash, file } = getPicture(project, 3);
  const traces = [
    Buffer.from('Vanisher'),
    Buffer.from(hash),
    Buffer.from(data.buffer, 0, 400),
    readFileSync(file),
  ];
  const tracesOnDisk = () => {
    const files = readdirSync(project.folder, { recursive: true, withFileTypes: true }).filter(
      (entry) => entry.isFile() && entry.name !== '.lock',
    );
    return traces.filter((trace) =>
      files.some(({ parentPath, name }) => readFileSync(join(parentPath, name)).includes(trace)),
    ).length;
  };
  expect(tracesOnDisk()).toBe(4);

  expect(removeForGood(project, labelNamed(project, 'Vanisher').id)).toEqual({
    faces: 3,
    pictures: 3,
    otherFaces: 1,
  });
  expect(tracesOnDisk()).toBe(0);
  expect(existsSync(project.path('cache'))).toBe(false);
  expect(summarise(project)).toMatchObject({
    labels: [{ name: 'Keeper', suggested: 1 }],
    history: { undo: null },
  });
  expect(existsSync(join(input, 'Vanisher/1.png'))).toBe(true);
});

test('removing for good takes a picture that came under two labels, the failures and a former name', async () => {
  const { workspace, project, input } = await imported({ Keeper: 2, 'Old Name': 1 });
  const again = temporaryFolder();
  writeInto(again, 'shared.png', readFileSync(join(input, 'Keeper/1.png')));
  await addPaths(workspace, [again], { label: 'Old Name' }, unwatched);
  const { id } = labelNamed(project, 'Old Name');
  renameLabel(project, id, 'Van Isher');
  for (const source of [
    '/in/van_isher_01.jpg',
    'https://example.com/Van%20Isher.png',
    '/in/Old Name.zip',
    '/in/Van Isherwood.png',
  ])
    recordFailure(project, { source, reason: 'it is empty' });

  expect(removeForGood(project, id).pictures).toBe(2);
  expect(project.db.values('SELECT source FROM pictures')).toEqual([join(input, 'Keeper/2.png')]);
  expect(project.db.values('SELECT source FROM failures')).toEqual(['/in/Van Isherwood.png']);
  expect(readFileSync(project.path('project.db')).includes('Old Name')).toBe(false);
});

test('removing for good follows every label of a face, but not a guess that a person overruled', () => {
  const { project } = newWorkspace();
  const [claimed, asked, overruled] = [seedFace(project, 'Gone'), seedFace(project), seedFace(project)];
  const { id } = labelNamed(project, 'Gone');
  project.db.run('UPDATE pictures SET label_id = NULL');
  project.db.run(
    "UPDATE faces SET verdict = 'unsure', judged_label_id = ? WHERE id IN (?, ?)",
    id,
    asked,
    overruled,
  );
  labelFaces(project, [claimed, overruled], 'Keeper');
  removeForGood(project, id);
  expect(project.db.values('SELECT id FROM faces')).toEqual([overruled]);
});

test("removing for good after a killed import leaves the others' waiting pictures, and nothing else", async () => {
  const { workspace, project } = await imported({ Keeper: 1, Vanisher: 1 });
  const work = await writeLabelFolders(project.path('incoming', 'work'), { Keeper: 3, Vanisher: 1 });
  const waiting = [
    ['Keeper', '3.png'],
    ['Vanisher', '1.png'],
  ] as const;
  enqueue(
    project,
    waiting.map(([label, name]) => ({
      label,
      source: `all.zip/${label}/${name}`,
      file: join(work, label, name),
    })),
  );
  const stray = project.path('pictures', 'ab', `${'ab'.repeat(32)}.png`);
  writeInto(project.folder, stray.slice(project.folder.length), readFileSync(join(work, 'Vanisher/1.png')));

  const temporary = temporaryFolder();
  for (const name of ['TMPDIR', 'TEMP']) vi.stubEnv(name, temporary);
  onTestFinished(() => void vi.unstubAllEnvs());
  const [killed, running] = [spawnSync(process.execPath, ['-v']).pid, process.pid];
  for (const pid of [killed, running]) writeInto(temporary, `faceset-frames-${pid}-abcdef/0`, Buffer.of(1));

  removeForGood(project, labelNamed(project, 'Vanisher').id);
  expect(readdirSync(temporary)).toEqual([`faceset-frames-${running}-abcdef`]);
  expect([stray, join(work, 'Vanisher')].filter((path) => existsSync(path))).toEqual([]);
  await examine(workspace, { repair: true }, unwatched);
  expect(summarise(project)).toMatchObject({ counts: { pictures: 2 }, labels: [{ name: 'Keeper' }] });
});
