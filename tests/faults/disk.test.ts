import { spawnSync } from 'node:child_process';
import { rmSync, statfsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, type TestContext } from 'vitest';
import { enqueue } from '../../src/main/intake/queue.ts';
import { createProject } from '../../src/main/project/open.ts';
import { zipOf } from '../intake/make-files.ts';
import { faceset, facesetBin, facesetJson } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';
import { quartersPicture, writeInto, writeLabelFolders } from '../support/pictures.ts';
import { newWorkspace } from '../support/workspace.ts';

const mount = (...args: string[]) => spawnSync('mount', args).status === 0;

/** A project on a small disk of its own. */
function projectOnSmallDisk(context: TestContext) {
  const disk = temporaryFolder();
  context.skip(!mount('-t', 'tmpfs', '-o', 'size=4m', 'tmpfs', disk), 'mounting a tmpfs needs root on Linux');
  onTestFinished(() => void spawnSync('umount', ['--lazy', disk]));
  createProject(join(disk, 'project'), 'whole');
  return { disk, project: join(disk, 'project') };
}

async function zipOfThirty(): Promise<string> {
  const entries: [string, Buffer][] = [];
  for (let seed = 0; seed < 30; seed++) entries.push([`Ada/${seed}.png`, await quartersPicture(seed)]);
  return writeInto(temporaryFolder(), 'set.zip', zipOf(entries));
}

// With this much room the zip stops as it is unpacked, and with more as its pictures are stored.
test.for([
  ['folder', 200_000],
  ['zip', 120_000],
  ['zip', 400_000],
] as const)(
  'a full disk is named, blames no picture, and the import of a %s goes on once there is room (%i bytes)',
  async ([kind, room], context) => {
    const { disk, project } = projectOnSmallDisk(context);
    const input = await (kind === 'zip' ? zipOfThirty() : writeLabelFolders(temporaryFolder(), { Ada: 30 }));
    const { bavail, bsize } = statfsSync(disk);
    writeFileSync(join(disk, 'ballast'), Buffer.alloc(bavail * bsize - room));
    expect(await faceset('add', project, input)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('the disk is full'),
    });

    rmSync(join(disk, 'ballast'));
    expect(await facesetJson('doctor', project)).toMatchObject([{ healthy: true }]);
    expect(await facesetJson('status', project)).toMatchObject([{ labels: { Ada: 30 }, failed: [] }]);
  },
);

test.skipIf(process.platform === 'win32')(
  'a limit on the size of files gives one line, not a trace',
  async () => {
    const project = join(temporaryFolder(), 'project');
    createProject(project, 'whole');
    const input = await writeLabelFolders(temporaryFolder(), { Ada: 30 });
    const command = [process.execPath, facesetBin, 'add', project, input];
    const { status, stderr } = spawnSync('sh', ['-c', 'ulimit -f 200; exec "$@"', 'sh', ...command]);
    expect([status, stderr.toString()]).toEqual([
      1,
      expect.stringMatching(/project.db could not be written.*\n$/),
    ]);
  },
);

test('a read-only folder is named', async (context) => {
  const { disk, project } = projectOnSmallDisk(context);
  expect(mount('-o', 'remount,ro', disk)).toBe(true);
  for (const command of [
    ['labels', 'create', project, 'Ada'],
    ['init', join(disk, 'new'), '--kind', 'whole'],
  ]) {
    const { code, stderr } = await faceset(...command);
    expect(code).toBe(1);
    expect(stderr).toContain(disk);
    expect(stderr).toContain('read-only');
  }
});

test.for(['read-only', 'full'])(
  'a project on a %s disk can be read, and lacks no edit',
  async (state, context) => {
    const { disk, project } = projectOnSmallDisk(context);
    await facesetJson('add', project, await writeLabelFolders(temporaryFolder(), { Ada: 3 }));
    await facesetJson('confirm', project, '1');
    const { bavail, bsize } = statfsSync(disk);
    if (state === 'full') writeFileSync(join(disk, 'ballast'), Buffer.alloc(bavail * bsize));
    else expect(mount('-o', 'remount,ro', disk)).toBe(true);

    expect(await facesetJson('status', project)).toMatchObject([{ pictures: 3, confirmed: 1 }]);
    expect(await facesetJson('doctor', project, '--no-repair')).toMatchObject([{ healthy: true }]);
    expect((await faceset('export', project, join(temporaryFolder(), 'out'))).stdout).toContain('Exported 3');
    expect(await faceset('confirm', project, '2')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(state),
    });
  },
);

test('status says that an import is unfinished, until it is finished', async () => {
  const { project } = newWorkspace();
  const file = join(await writeLabelFolders(temporaryFolder(), { Ada: 1 }), 'Ada/1.png');
  enqueue(project, [{ file, source: file, label: 'Ada' }]);
  project.close();

  expect((await faceset('status', project.folder)).stdout).toMatch(
    /interrupted.*1 file waiting.*faceset doctor/,
  );
  expect(await facesetJson('status', project.folder)).toMatchObject([{ interruptedImport: { waiting: 1 } }]);
  await facesetJson('doctor', project.folder);
  expect((await facesetJson('status', project.folder))[0]).not.toHaveProperty('interruptedImport');
});
