import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, it, onTestFinished } from 'vitest';
import { rememberedDeal } from '../../src/main/export/split-memory.ts';
import { createProject, openProject } from '../../src/main/project/open.ts';
import { faceset, facesetJson } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';
import { addLabels, contentsOf, readManifest } from './drawn-project.ts';

async function setUp() {
  const parent = temporaryFolder();
  const folder = join(parent, 'project');
  createProject(folder, 'whole');
  const project = openProject(folder);
  await addLabels(project, { Ada: 10, Bo: 3, Cy: 1 });
  project.close();
  return { folder, out: join(parent, 'deep', 'out') };
}

it('exports a split, balanced set, and repeats it from a preset', async () => {
  const { folder, out } = await setUp();
  const options = '--size 48 --square --png --balance 12 --split 80/10/10 --seed 7 --save-preset mine'.split(
    ' ',
  );
  const { code, stdout, stderr } = await faceset('export', folder, out, ...options);
  expect(code).toBe(0);
  expect(stdout).toContain('Exported 13 faces and 15 copies with 2 labels');
  expect(stderr).toContain('Too small for every split, so left out: Cy.');
  const files = readdirSync(join(out, 'train/Bo'));
  expect(files).toHaveLength(12);
  expect(await sharp(join(out, 'train/Bo', files[0]!)).metadata()).toMatchObject({
    format: 'png',
    width: 48,
    height: 48,
  });

  const [result] = await facesetJson('export', folder, `${out}2`, '--preset', 'mine');
  expect(result).toMatchObject({ folder: `${out}2`, samples: [24, 2, 2] });
  expect(contentsOf(`${out}2`)).toEqual(contentsOf(out));

  const [dry] = await facesetJson(
    'export',
    folder,
    `${out}3`,
    '--preset',
    'mine',
    '--split',
    'none',
    '--dry-run',
  );
  expect(dry.samples).toEqual([36, 0, 0]);
  expect(existsSync(`${out}3`)).toBe(false);
});

it('starts from a goal, and remembers its splits while another program holds the project', async () => {
  const { folder, out } = await setUp();
  const holder = openProject(folder);
  onTestFinished(() => holder.close());
  const [result] = await facesetJson('export', folder, out, '--goal', 'classifier', '--size', '32');
  expect(result).toMatchObject({ samples: [16, 2, 2], usage: expect.stringContaining('ImageFolder') });
  expect(rememberedDeal(folder, readManifest(out).settings)?.splits.size).toBe(14);
});

it('exits with 2 on wrong usage and 1 on failure, writing nothing', async () => {
  const { folder, out } = await setUp();
  const codes = {
    '--split 80/30': 2,
    '--size 0': 2,
    '--format coco --balance 5': 2,
    '--balance 9 --cap 3': 2,
    '--preset other': 1,
  };
  for (const [options, code] of Object.entries(codes))
    expect((await faceset('export', folder, out, ...options.split(' '))).code, options).toBe(code);
  expect(existsSync(out)).toBe(false);
});
