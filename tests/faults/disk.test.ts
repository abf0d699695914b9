import { spawnSync } from 'node:child_process';
import { rmSync, statfsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, type TestContext } from 'vitest';
import { createProject } from '../../src/main/project/open.ts';
import { faceset, facesetJson } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';
import { writeLabelFolders } from '../support/pictures.ts';

const mount = (...args: string[]) => spawnSync('mount', args).status === 0;

/** A project on a small disk of its own. */
function projectOnSmallDisk(context: TestContext) {
  const disk = temporaryFolder();
  context.skip(!mount('-t', 'tmpfs', '-o', 'size=4m', 'tmpfs', disk), 'mounting a tmpfs needs root on Linux');
  onTestFinished(() => void spawnSync('umount', ['--lazy', disk]));
  createProject(join(disk, 'project'), 'whole');
  return { disk, project: join(disk, 'project') };
}

test('a full disk is named, blames no picture, and the import goes on once there is room', async (context) => {
  const { disk, project } = projectOnSmallDisk(context);
  const input = await writeLabelFolders(temporaryFolder(), { Ada: 30 });
  const { bavail, bsize } = statfsSync(disk);
  writeFileSync(join(disk, 'ballast'), Buffer.alloc(bavail * bsize - 200_000));
  expect(await faceset('add', project, input)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('the disk is full'),
  });

  rmSync(join(disk, 'ballast'));
  expect(await facesetJson('doctor', project)).toMatchObject([{ healthy: true }]);
  expect(await facesetJson('status', project)).toMatchObject([{ pictures: 30, failed: [] }]);
});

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
