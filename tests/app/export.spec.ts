import type { Page } from '@playwright/test';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { faceCrop } from '../../src/main/project/face-crop.ts';
import { addLabels, addPicture, blocksPicture, readManifest } from '../export/drawn-project.ts';
import { expect, expectAccessible, test } from './fixtures.ts';

const countsOf = (page: Page, label: string) =>
  page.getByRole('row').filter({ hasText: label }).getByRole('cell');

async function type(page: Page, field: string, text: string) {
  await page.getByLabel(field).fill(text);
  await page.getByLabel(field).press('Tab');
}

test('shows what the export will do, then does it', async ({ page, app }) => {
  const { project } = await app.open('whole');
  await app.goTo('Export');
  await expect(page.getByText('Nothing to export yet')).toBeVisible();

  await addLabels(project, { Ada: 20, '<b>Bo': 5, Cy: 1 });
  project.emit('changed', 'edit');
  // A classifier is split and balanced from the start.
  await expect(countsOf(page, 'Ada')).toHaveText(['16', '–', '2', '2']);
  await expect(countsOf(page, '<b>Bo')).toHaveText(['3', '13', '1', '1']);

  await page.getByRole('button', { name: 'Advanced' }).click();
  await type(page, 'At most', '10');
  await expect(page.getByRole('columnheader')).toHaveText([
    'Label',
    'Train',
    'Copies',
    'Validation',
    'Test',
    'Trimmed',
  ]);
  await expect(countsOf(page, 'Ada')).toHaveText(['10', '–', '2', '2', '6']);
  await expect(countsOf(page, '<b>Bo')).toHaveText(['3', '7', '1', '1', '–']);
  await expect(page.getByText('Too small for every split, so left out: Cy.')).toBeVisible();

  await type(page, 'Size, px', '48');
  await page.getByLabel('Square').check();
  const sample = page.getByRole('list', { name: 'Sample crops' }).locator('img').first();
  await expect(sample).toHaveJSProperty('naturalWidth', 48);
  await expect.poll(() => faceCrop(project).square).toBe(true);

  await page.keyboard.press('Control+Enter');
  await expect(page.getByText('Exported 19 faces and 7 copies with 2 labels')).toBeVisible();
  const folder = join(app.folder, 'projects', 'Exports', 'Test project-imagefolder');
  await expect(page.getByText(folder)).toBeVisible();
  expect(readdirSync(join(folder, 'train', '_b_Bo'))).toHaveLength(10);
  await expectAccessible(page);

  await page.getByLabel('Format').selectOption('coco');
  await expect(page.getByLabel('Raise small labels')).toBeHidden();
  await page.getByRole('button', { name: 'Export now' }).click();
  await expect(page.getByText('Exported 26 faces with 3 labels')).toBeVisible();
  expect(readManifest(folder.replace('imagefolder', 'coco')).files).toHaveLength(26);
});

test('each goal sets its format and size, and the lines that load the export can be copied', async ({
  page,
  app,
}) => {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.open('whole', { Ada: 3, Bo: 3 });
  await app.goTo('Export');
  const goals = [
    ['Face recogniser', 'facenet', '160'],
    ['Character LoRA', 'kohya'],
    ['Detector', 'yolo'],
    ['Classifier', 'imagefolder', '256'],
  ];
  for (const [name, format, size] of goals) {
    await page.getByRole('button', { name }).click();
    await expect(page.getByLabel('Format')).toHaveValue(format);
    if (size) await expect(page.getByLabel('Size, px')).toHaveValue(size);
  }
  await page.getByRole('button', { name: 'Export now' }).click();
  await page.getByRole('button', { name: 'Copy the loading code' }).click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain('ImageFolder(');
});

test('edits the captions of one label beside their crops, and exports them for a trainer', async ({
  page,
  app,
}) => {
  const { project } = await app.open('anime');
  for (const [seed, label] of ['Ada', 'Ada', 'Ada', 'Bo'].entries()) {
    const bytes = await blocksPicture(seed + 1, 320, 320)
      .png()
      .toBuffer();
    await addPicture(project, [{ label, box: { x: 90, y: 110, width: 140, height: 140 } }], { bytes });
  }
  project.emit('changed', 'edit');
  await app.goTo('Export');
  await page.getByRole('button', { name: 'Character LoRA' }).click();
  await page.getByLabel('Trainer').selectOption('kohya-sd15');
  await expect(page.getByLabel('Resolution, px')).toHaveValue('512');
  await page.getByRole('combobox', { name: 'Labels' }).selectOption('Ada');
  await expect(page.getByText('3 faces with 1 label')).toBeVisible();

  await page.getByRole('button', { name: 'Edit the captions' }).click();
  for (const id of [1, 2]) {
    await page.getByLabel(`Caption of face ${id}`).fill(`Ada, red hat, pose ${id}`);
    await page.keyboard.press('Enter');
  }
  await page.getByLabel('Find', { exact: true }).fill('red hat');
  await expect(page.getByText('2 captions', { exact: true })).toBeVisible();
  await page.getByRole('button', { name: 'Replace all' }).click();
  await expect(page.getByLabel('Caption of face 2')).toHaveValue('Ada, pose 2');
  await expect(page.getByRole('list', { name: 'Captions' }).locator('img')).toHaveCount(3);
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Export now' }).click();
  await expect(page.getByRole('button', { name: 'Copy the training command' })).toBeVisible();
  const folder = join(app.folder, 'projects', 'Exports', 'Test project-kohya');
  expect(readManifest(folder).files).toMatchObject([
    { caption: 'Ada, pose 1' },
    { caption: 'Ada, pose 2' },
    { caption: 'Ada' },
  ]);
});

test('scores the classifier that it writes', async ({ page, app }) => {
  const { project } = await app.open('anime');
  await addLabels(project, { Ada: 3, Bo: 3 });
  project.emit('changed', 'edit');
  await app.goTo('Export');
  await page.getByLabel('With a ready classifier').check();
  await page.getByRole('button', { name: 'Export now' }).click();
  const score = page.getByRole('region', { name: "The classifier's score" });
  await expect(score.getByRole('heading')).toHaveText(/names \d of 2 test faces rightly/);
  await expect(score.getByRole('row')).toHaveCount(3);
});

test('"Level the eyes" turns a drawn face that has only its two eyes marked', async ({ page, app }) => {
  const { project } = await app.open('anime');
  // Black above the line through the eyes, and white below it.
  const svg =
    '<svg xmlns="http://www.w3.org/2000/svg" width="400" height="400"><path d="M0 0H400V400H0Z" fill="#fff"/><path d="M0 0H400V300L0 100Z"/></svg>';
  const face = {
    box: { x: 160, y: 160, width: 80, height: 80 },
    landmarks: [
      { x: 180, y: 190 },
      { x: 220, y: 210 },
    ],
  };
  await addPicture(project, [{ label: 'Ada', ...face }], {
    bytes: await sharp(Buffer.from(svg)).png().toBuffer(),
  });
  project.emit('changed', 'edit');
  await app.goTo('Export');
  await page.getByRole('button', { name: 'Advanced' }).click();
  await page.getByLabel('Split for validation and test').uncheck();
  const sample = page.getByRole('list', { name: 'Sample crops' }).locator('img').first();
  async function slope() {
    const jpeg = Buffer.from((await sample.getAttribute('src')).split(',')[1], 'base64');
    const darkRows = async (left: number) =>
      (
        await sharp(jpeg).extract({ left, top: 0, width: 1, height: 256 }).greyscale().raw().toBuffer()
      ).filter((grey) => grey < 128).length;
    return ((await darkRows(228)) - (await darkRows(28))) / 200;
  }
  await expect.poll(slope).toBeCloseTo(0.5, 1);
  await page.getByLabel('Level the eyes').check();
  await expect.poll(slope).toBeCloseTo(0, 1);
});

test('keeps settings and presets with the project, and says what cannot be exported', async ({
  page,
  app,
}) => {
  await app.open('whole', { Ada: 3 });
  await app.goTo('Export');
  await type(page, 'Size, px', '99999');
  await expect(page.getByLabel('Size, px')).toHaveValue('4096');
  await page.getByRole('button', { name: 'Presets' }).click();
  await page.getByRole('menuitem', { name: 'Save as a preset' }).click();
  await page.getByRole('textbox', { name: 'Name' }).fill('Huge');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('button', { name: 'Preset: Huge' })).toBeVisible();

  await page.getByLabel('Format').selectOption('lfw');
  await expect(page.getByText('A pairs file needs at least four labels')).toBeVisible();
  await expect(page.getByRole('button', { name: 'Export now' })).toBeDisabled();

  await page.reload();
  await app.goTo('Export');
  await expect(page.getByLabel('Format')).toHaveValue('lfw');
  await page.getByRole('button', { name: 'Presets' }).click();
  await page.getByRole('menuitem', { name: 'Huge' }).click();
  await expect(page.getByLabel('Format')).toHaveValue('imagefolder');
  await expect(page.getByRole('button', { name: 'Export now' })).toBeEnabled();
});

test('in the desktop app, goes where the dialog says and reveals the result', async ({ page, app }) => {
  const parent = join(app.folder, 'elsewhere');
  const revealed: string[] = [];
  await page.exposeFunction('choosePaths', () => {
    app.engine.allow([parent]);
    return [parent];
  });
  await page.exposeFunction('reveal', (path: string) => revealed.push(path));
  await page.addInitScript(`window.desktop = {
    choosePaths: () => choosePaths(), reveal: (path) => reveal(path), setProgress() {}, onMenuCommand() {},
  }`);
  await app.open('whole', { Ada: 2 });
  await app.goTo('Export');
  await page.getByRole('button', { name: 'Advanced' }).click();
  await page.getByLabel('Split for validation and test').uncheck();
  await page.getByRole('button', { name: 'Change…' }).click();
  const folder = join(parent, 'Test project-imagefolder');
  await expect(page.getByText(folder)).toBeVisible();
  await page.getByRole('button', { name: 'Export now' }).click();
  await page.getByRole('button', { name: 'Open the folder' }).click();
  await expect.poll(() => revealed).toEqual([folder]);
  expect(readdirSync(join(folder, 'Ada'))).toEqual(['1_1.jpg', '2_1.jpg']);
});
