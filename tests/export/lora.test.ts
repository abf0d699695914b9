import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { listCaptions } from '../../src/main/export/export.ts';
import { cropOf } from '../../src/main/export/plan/crop.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { editCaptions, editedCaptionsOf } from '../../src/main/project/faces/captions.ts';
import { labelFaces } from '../../src/main/project/faces/decisions.ts';
import { storePictureTags } from '../../src/main/project/tags.ts';
import { withGoal, withTrainer } from '../../src/shared/export-goals.ts';
import { amountOf } from '../../src/shared/export.ts';
import { overhangOf } from '../../src/shared/framing.ts';
import { areaOf, overlapArea, type Box } from '../../src/shared/geometry.ts';
import { cropSize } from '../../src/shared/crop.ts';
import type { ProjectSettings } from '../../src/shared/project.ts';
import { writeInto } from '../support/pictures.ts';
import { newWorkspace } from '../support/workspace.ts';
import { addLabels, addPicture, blocksPicture } from './drawn-project.ts';
import { exported, settingsWith } from './exporting.ts';

const at = (x: number, y: number, width: number, height = width): Box => ({ x, y, width, height });
const lora = withGoal(settingsWith(), 'lora', { kind: 'human', target: 32 } as ProjectSettings);
const read = (folder: string, file: string) => readFileSync(join(folder, file), 'utf8');

it('fits every crop to a bucket, inside its picture, around its face and never enlarged', () => {
  const number = (min: number, max: number) => fc.integer({ min, max });
  const room = number(40, 2500);
  fc.assert(
    fc.property(number(1, 99), number(60, 900), room, room, room, room, (id, side, x, y, right, below) => {
      const [box, area] = [at(x, y, side), at(0, 0, x + side + right, y + side + below)];
      const { region, size } = cropOf({ id, box, angle: 0, landmarks: null, scene: { area } }, lora);
      const { width, height } = cropSize(region, size);
      expect([width % 64, height % 64]).toEqual([0, 0]);
      expect(width * height).toBeLessThanOrEqual(1024 ** 2);
      expect(Math.max(width / height, height / width)).toBeLessThanOrEqual(2);
      expect(width).toBeLessThanOrEqual(region.width + 1e-6);
      expect(overhangOf(region, area)).toBeLessThan(1e-6);
      const shown = at(
        region.centre.x - region.width / 2,
        region.centre.y - region.height / 2,
        region.width,
        region.height,
      );
      expect(overlapArea(shown, box) / areaOf(box)).toBeGreaterThan(0.99);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

it('mixes framings and names them, and counts the faces that are too small or too crowded', async () => {
  const workspace = newWorkspace();
  const add = async (seed: number, ...boxes: Box[]) =>
    addPicture(
      workspace.project,
      boxes.map((box, index) => ({ label: index === 0 ? 'Ada' : null, box })),
      { bytes: await blocksPicture(seed, 900, 1200).jpeg().toBuffer() },
    );
  for (const seed of [1, 2, 3, 4]) await add(seed, at(350, 150, 130));
  await add(5, at(350, 150, 16));
  await add(6, at(350, 150, 130), at(420, 160, 130));
  const { folder, manifest, warnings } = await exported(workspace, withTrainer(lora, 'kohya-sd15'));
  expect(warnings).toEqual([
    'Left out, since no crop is clear of other people: 1 face.',
    'Left out, since the crop is too small to train on without enlarging: 1 face.',
  ]);
  const shapes = new Set<string>();
  for (const { file } of manifest.files) {
    const { width, height } = await sharp(join(folder, file)).metadata();
    shapes.add(`${width}x${height} ${read(folder, file.replace('jpg', 'txt'))}`);
  }
  expect([...shapes].sort()).toEqual([
    '256x256 Ada, portrait',
    '384x576 Ada, wide shot',
    '448x512 Ada, upper body',
  ]);
});

it("writes each trainer's config with its repeats, and calls no repeat a copy", async () => {
  const workspace = newWorkspace();
  await addLabels(workspace.project, { 'Ada "A"': 3, Bo: 1 });
  const small = { ...lora, resolution: null, size: 32 };
  const [kohya, toolkit, one, diffusers] = await Array.fromAsync(
    ['kohya-sdxl', 'ai-toolkit', 'onetrainer', 'diffusers'] as const,
    (trainer) => exported(workspace, withTrainer(small, trainer)),
  );
  expect(amountOf(kohya!)).toBe('4 faces with 2 labels, repeated to 6');
  expect(read(kohya!.folder, 'README.md')).toContain('sdxl_train_network.py --dataset_config dataset.toml');
  expect(read(kohya!.folder, 'dataset.toml')).toContain(
    `image_dir = ${JSON.stringify(join(kohya!.folder, '3_Bo'))}\nclass_tokens = "Bo"\nnum_repeats = 3\n`,
  );
  expect(parse(read(toolkit!.folder, 'ai-toolkit.yaml')).config.process[0].datasets).toMatchObject([
    { folder_path: join(toolkit!.folder, '1_Ada _A_'), num_repeats: 1 },
    { folder_path: join(toolkit!.folder, '3_Bo'), num_repeats: 3 },
  ]);
  expect(JSON.parse(read(one!.folder, 'concepts.json'))).toMatchObject([
    { name: 'Ada "A"', balancing: 1 },
    { path: join(one!.folder, '3_Bo'), balancing: 3 },
  ]);
  const rows = read(diffusers!.folder, 'train/metadata.jsonl').trim().split('\n');
  expect(rows.map((row) => JSON.parse(row).text).sort()).toEqual([
    ...Array(3).fill('Ada "A"'),
    'Bo',
    'Bo',
    'Bo',
  ]);
});

it('captions with the trigger and what varies, and keeps edits from the window and from files', async () => {
  const workspace = newWorkspace();
  const { project } = workspace;
  await addLabels(project, { Ada: 5 });
  const own = ['Ada, café terrace, full body', 'smile', 'smile', '', ''];
  own.forEach((tags, index) => storePictureTags(project, index + 1, 'test', [tags, 'blue hair']));
  const settings = settingsWith({ format: 'kohya' });
  const texts = async (label = 'Ada') =>
    (await listCaptions(workspace, settings, label, unwatched)).map(({ text }) => text);
  expect(await texts()).toEqual(['Ada, café terrace', 'Ada, smile', 'Ada, smile', 'Ada', 'Ada']);

  editCaptions(project, [{ faceId: 2, text: 'Ada, grin' }]);
  const { folder, warnings } = await exported(workspace, settings);
  expect(warnings).toEqual([expect.stringMatching(/captions of Ada.*: blue hair\.$/)]);
  expect(read(folder, '1_Ada/2_1.caption')).toBe('Ada, grin');

  writeInto(folder, '1_Ada/3_1.txt', 'Ada, smirk');
  await exported(workspace, settings, folder);
  expect((await texts())[2]).toBe('Ada, smirk');
  editCaptions(project, [{ faceId: 3, text: 'Ada, sneer' }]);
  await exported(workspace, settings, folder);
  expect(read(folder, '1_Ada/3_1.txt')).toBe('Ada, sneer');

  labelFaces(project, [2], 'Eve');
  expect(await texts('Eve')).toEqual(['Eve, grin']);
  editCaptions(project, [{ faceId: 2, text: ' ' }]);
  expect(editedCaptionsOf(project, [2]).size).toBe(0);
  project.history.undo();
  expect(await texts('Eve')).toEqual(['Eve, grin']);
});
