import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { exportDataset } from '../../src/main/export/export.ts';
import { OutputFolder } from '../../src/main/export/output/output-folder.ts';
import { renderTask } from '../../src/main/export/render/tasks.ts';
import { Cancelled } from '../../src/main/jobs/control.ts';
import { WorkerLost } from '../../src/main/jobs/pool.ts';
import { createProject, openProject } from '../../src/main/project/open.ts';
import type { Progress } from '../../src/shared/jobs.ts';
import { faceset, facesetBin } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';
import { writeInto } from '../support/pictures.ts';
import { newWorkspace } from '../support/workspace.ts';
import { addLabels, addPicture, blocksPicture, contentsOf } from './drawn-project.ts';
import { exported, settingsWith } from './exporting.ts';

async function setUp() {
  const workspace = newWorkspace();
  await addLabels(workspace.project, { a: 2, b: 1 });
  const parent = temporaryFolder();
  return { workspace, parent, out: join(parent, 'set') };
}

it('replaces an empty folder or its own export, and nothing else', async () => {
  const { workspace, parent, out } = await setUp();
  mkdirSync(out);
  await exported(workspace, { format: 'yolo' }, out);
  writeInto(out, 'labels/train.cache', 'left by the trainer');
  await exported(workspace, {}, out);
  expect(readdirSync(out).sort()).toEqual(['README.md', 'a', 'b', 'card.html', 'manifest.json']);

  writeInto(out, 'a/mine.jpg', 'added by hand');
  const foreign = writeInto(parent, 'other/manifest.json', '{"files":[]}');
  const before = contentsOf(parent);
  await expect(exported(workspace, {}, out)).rejects.toThrow('also a/mine.jpg, which is not part of it');
  await expect(exported(workspace, {}, join(parent, 'other'))).rejects.toThrow('is not a Faceset export');
  await expect(exported(workspace, {}, workspace.project.folder)).rejects.toThrow('is not a Faceset export');
  await expect(exported(workspace, {}, foreign)).rejects.toThrow('is a file');
  await expect(exported(workspace, {}, join(foreign, 'set'))).rejects.toThrow(
    'part of the path is not a folder',
  );
  expect(contentsOf(parent)).toEqual(before);
});

it('names a vanished or changed original, and keeps the earlier export', async () => {
  const { workspace, parent, out } = await setUp();
  const { file } = await addPicture(workspace.project, [{ label: 'a' }], { source: '/photos/gone.png' });
  await exported(workspace, {}, out);
  const before = contentsOf(parent);
  writeFileSync(file, await blocksPicture(99).png().toBuffer());
  for (const format of ['imagefolder', 'yolo', 'webdataset'] as const)
    await expect(exported(workspace, { format }, out)).rejects.toThrow(
      `original of /photos/gone.png: ${file} has changed since it was added`,
    );
  rmSync(file);
  await expect(exported(workspace, {}, out)).rejects.toThrow(`/photos/gone.png (missing from ${file})`);
  expect(contentsOf(parent)).toEqual(before);
});

// Every write to /dev/full fails as it does on a full disk.
it.skipIf(!existsSync('/dev/full')).for([
  ['imagefolder', '.jpg'],
  ['imagefolder', 'manifest.json'],
  ['webdataset', '.tar'],
] as const)('says that the disk is full when %s writes %s', async ([format, ending], { onTestFinished }) => {
  const { workspace, parent, out } = await setUp();
  const { reserve } = OutputFolder.prototype;
  const spy = vi.spyOn(OutputFolder.prototype, 'reserve').mockImplementation(function (
    this: OutputFolder,
    file,
  ) {
    return file.endsWith(ending) ? '/dev/full' : reserve.call(this, file);
  });
  onTestFinished(() => spy.mockRestore());
  await expect(exported(workspace, { format }, out)).rejects.toThrow(
    `Cannot export to ${out}: the disk is full.`,
  );
  expect(readdirSync(parent)).toEqual([]);
});

it('recovers from a lost worker, or names the picture that keeps losing it', async () => {
  const { workspace } = await setUp();
  const run = workspace.pool.run.bind(workspace.pool);
  let crashes = 1;
  vi.spyOn(workspace.pool, 'run').mockImplementation((task, input, options) =>
    task.name === renderTask.name && JSON.stringify(input).includes('drawn') && crashes-- > 0
      ? Promise.reject(new WorkerLost('it crashed'))
      : run(task, input, options),
  );
  expect(Object.keys(contentsOf((await exported(workspace)).folder))).toHaveLength(6);
  crashes = 2;
  await expect(exported(workspace)).rejects.toThrow('Cannot export /drawn/1.png: it crashed.');
});

it('leaves nothing when it is cancelled', async () => {
  const { workspace, parent, out } = await setUp();
  const stopper = new AbortController();
  const report = ({ done }: Progress) => done > 0 && stopper.abort(new Cancelled());
  const settings = settingsWith({ balance: 100, augment: true });
  await expect(exportDataset(workspace, out, settings, { signal: stopper.signal, report })).rejects.toThrow(
    Cancelled,
  );
  expect(readdirSync(parent)).toEqual([]);
});

it('leaves nothing like an export when it is killed, and the next run clears up', async () => {
  const [folder, parent] = [join(temporaryFolder(), 'project'), temporaryFolder()];
  createProject(folder, 'whole');
  const project = openProject(folder);
  await addLabels(project, { a: 3 });
  project.close();

  const args = ['export', folder, join(parent, 'set')];
  const child = spawn(process.execPath, [facesetBin, ...args, '--balance', '20000', '--augment'], {
    stdio: 'ignore',
  });
  const files = () => readdirSync(parent, { recursive: true, encoding: 'utf8' });
  await vi
    .waitUntil(() => files().some((file) => file.endsWith('.jpg')), 60_000)
    .finally(() => child.kill('SIGKILL'));
  await once(child, 'exit');
  expect(readdirSync(parent)).toEqual([expect.stringMatching(/^\.faceset-partial-/)]);
  expect(files().join()).not.toContain('manifest');

  const running = `.faceset-partial-${process.pid}-0123abcd`;
  mkdirSync(join(parent, running));
  expect((await faceset(...args)).code).toBe(0);
  expect(readdirSync(parent).sort()).toEqual([running, 'set']);
});
