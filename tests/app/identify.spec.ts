import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { summarise } from '../../src/main/project/summary.ts';
import { drawnPicture, writeDrawnFolders } from '../support/drawn-faces.ts';
import { hasSharedData, sharedData } from '../support/folders.ts';
import { writeInto } from '../support/pictures.ts';
import { expect, expectAccessible, test as base } from './fixtures.ts';

/** Chromium's fake camera plays a file of JPEG frames in a loop, at 30 a second, and opens it anew each time. */
const test = base.extend<object, { cameraFile: string }>({
  cameraFile: [
    async ({ browserName }, use, { project, workerIndex }) => {
      mkdirSync(project.outputDir, { recursive: true });
      await use(join(project.outputDir, `${browserName}-camera-${workerIndex}.mjpeg`));
    },
    { scope: 'worker' },
  ],
  launchOptions: [
    ({ launchOptions, cameraFile }, use) => {
      const camera = [
        '--use-fake-device-for-media-stream',
        '--use-fake-ui-for-media-stream',
        `--use-file-for-fake-video-capture=${cameraFile}`,
      ];
      return use({ ...launchOptions, args: [...launchOptions.args, ...camera] });
    },
    { scope: 'worker' },
  ],
});

async function film(file: string, pictures: (string | Buffer)[], framesEach: number) {
  const frames = await Promise.all(
    pictures.map((picture) => sharp(picture).resize(640, 480, { fit: 'contain' }).jpeg().toBuffer()),
  );
  writeFileSync(file, Buffer.concat(frames.flatMap((frame) => Array(framesEach).fill(frame))));
}

test('names the faces in a chosen picture, and adds nothing to the project', async ({ app, page }) => {
  const { project } = await app.open('anime', [
    await writeDrawnFolders(join(app.folder, 'cast'), ['Akane', 'Kohaku'], 2),
  ]);
  await app.goTo('Identify');
  const choosing = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Choose files' }).click();
  await (
    await choosing
  ).setFiles([
    writeInto(app.folder, 'who.jpg', await drawnPicture('Kohaku-5')),
    writeInto(app.folder, 'empty.jpg', ''),
  ]);

  await expect(page.getByRole('heading', { name: 'Kohaku' })).toBeVisible();
  await expect(page.getByRole('alert')).toContainText('the file is empty');
  await expectAccessible(page);
  expect(summarise(project).counts.pictures).toBe(4);
});

test('enrols someone from the camera, and then knows them', async ({ app, page, cameraFile }) => {
  await film(cameraFile, await Promise.all(['Momo-1', 'Momo-2', 'Momo-3'].map(drawnPicture)), 20);
  const { project } = await app.open('anime');
  await app.goTo('Identify');
  await page.getByRole('button', { name: 'Use the camera' }).click();
  await expect(page.getByRole('heading', { name: 'Unknown' })).toBeVisible();

  await page.getByRole('button', { name: 'Enrol someone' }).click();
  await page.getByRole('combobox', { name: 'Label' }).fill('Momo');
  await page.keyboard.press('Enter');
  await expect(page.getByText(/Enrolled Momo with \d face/)).toBeVisible({ timeout: 60_000 });
  await expect(page.getByRole('heading', { name: 'Momo' })).toBeVisible();
  expect(summarise(project).labels).toMatchObject([{ name: 'Momo', suggested: 0 }]);
  await expectAccessible(page);
});

test('withholds a match from a photograph, and gives it after a blink', async ({ app, page, cameraFile }) => {
  test.skip(!hasSharedData, 'needs real faces');
  const name = 'Edmund_Stoiber';
  const photo = (number: string) => sharedData('lfw-people', name, `${name}_${number}.jpg`);
  const [open, closed] = [photo('0002'), photo('0007')];
  await app.open('human', [sharedData('lfw-people', name)]);
  await app.goTo('Identify');

  await film(cameraFile, [open], 5);
  await page.getByRole('radio', { name: 'Camera' }).check();
  await expect(page.getByRole('heading', { name })).toBeVisible();
  await page.getByRole('checkbox', { name: 'Require a blink' }).check();
  for (let frame = 0; frame < 6; frame++) await page.waitForResponse(/identify\?.*eyes=true/);
  await expect(page.getByRole('heading', { name: 'Blink slowly' })).toBeVisible();

  await page.getByRole('radio', { name: 'Files' }).check();
  await film(`${cameraFile}.next`, [open, closed], 25);
  renameSync(`${cameraFile}.next`, cameraFile);
  await page.getByRole('radio', { name: 'Camera' }).check();
  await expect(page.getByRole('heading', { name })).toBeVisible({ timeout: 60_000 });
});
