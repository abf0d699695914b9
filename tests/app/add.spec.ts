import type { Page } from '@playwright/test';
import { renameSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { addPaths } from '../../src/main/intake/add-paths.ts';
import { missingOriginals } from '../../src/main/intake/relink.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { listLabels } from '../../src/main/project/labels.ts';
import { createProject } from '../../src/main/project/open.ts';
import { zipOf } from '../intake/make-files.ts';
import { quartersPicture, writeInto, writeLabelFolders } from '../support/pictures.ts';
import { expect, expectAccessible, test } from './fixtures.ts';

async function choose(page: Page, button: string, paths: string | string[]) {
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: button }).click();
  await (await chooser).setFiles(paths);
}

test('an archive comes in with labels from a CSV, and a file that is cut short is pointed out', async ({
  app,
  page,
}) => {
  const { project } = await app.open('whole');
  const jpeg = await sharp(await quartersPicture(2, 800, 800))
    .jpeg()
    .toBuffer();
  const entries: [string, Buffer][] = [
    ['images/1.png', await quartersPicture(1)],
    ['images/2.jpg', jpeg.subarray(0, jpeg.length * 0.7)],
    ['images/3.jpg', Buffer.from('<html>')],
  ];
  await app.goTo('Add');
  await page.getByLabel('Take labels from').selectOption('A CSV file');
  await expect(page.getByRole('button', { name: 'Choose files…' })).toBeDisabled();
  await choose(
    page,
    'Choose a CSV file…',
    writeInto(app.folder, 'who.csv', 'File;Label\n1.png;Ada\n2.jpg;<b>Bo</b>\n'),
  );
  await choose(page, 'Choose files…', writeInto(app.folder, 'set.zip', zipOf(entries)));
  await expect(page.getByText('Added 2 pictures')).toBeVisible();
  expect(
    listLabels(project)
      .map(({ name, suggested }) => [name, suggested])
      .sort(),
  ).toEqual([
    ['<b>Bo</b>', 1],
    ['Ada', 1],
  ]);

  await app.goTo('Add');
  await expect(page.getByRole('region', { name: 'Last import' })).toContainText(
    'Read labels from who.csv for 2 pictures.',
  );
  const cutShort = page.getByRole('region', { name: '1 picture is cut short' });
  await cutShort.getByText('Show which').click();
  await expect(cutShort).toContainText('set.zip/images/2.jpg');
  await expectAccessible(page);
});

test('an import says how it was read, and is read another way or taken back', async ({ app, page }) => {
  const { project } = await app.open('whole');
  const names = () =>
    listLabels(project)
      .map(({ name }) => name)
      .sort();
  const folder = await writeLabelFolders(join(app.folder, 'cast'), {
    'Tales/Ada': 2,
    'Tales/Bo': 1,
    'Saga/Cy': 1,
  });
  await choose(page, 'Add folders', folder);
  await expect(page.getByText('Added 4 pictures. Labels come from the folders at level 2')).toBeVisible();
  await page.getByRole('button', { name: 'Check', exact: true }).click();
  const samples = page.getByRole('list', { name: 'Sample faces' }).getByRole('listitem');
  await expect(samples).toHaveCount(3);
  await expect(samples.filter({ hasText: 'Ada' }).locator('img')).toHaveCount(2);
  await expect(page.getByRole('region', { name: 'Last import' })).not.toContainText('--level');
  await expectAccessible(page);

  await page.getByRole('button', { name: 'take the labels from level 1' }).click();
  await expect(samples).toHaveText([/Tales.*3 faces/, /Saga.*1 face/]);
  expect(names()).toEqual(['Saga', 'Tales']);

  await page.reload();
  await app.goTo('Add');
  await page.getByRole('region', { name: 'Import 1' }).getByRole('button', { name: 'Take back…' }).click();
  await expect(page.getByRole('dialog')).toContainText(
    /cast.*4 pictures with 4 faces.*Tales \(3\), Saga \(1\)/s,
  );
  await expectAccessible(page);
  await page.getByRole('dialog').getByRole('button', { name: 'Take back' }).click();
  await expect(page.getByText('Took back 4 pictures')).toBeVisible();
  await expect(page.getByRole('region', { name: 'Last import' })).toBeHidden();
  expect(names()).toEqual([]);
});

test("one project's import is not shown in the next", async ({ app, page }) => {
  await app.open('whole');
  await choose(page, 'Add files', writeInto(app.folder, '1.png', await quartersPicture(1)));
  await app.goTo('Add');
  await expect(page.getByRole('region', { name: 'Last import' })).toBeVisible();
  createProject(join(app.folder, 'Next'), 'whole');
  await app.engine.open(join(app.folder, 'Next'));
  await page.getByRole('heading', { name: 'Overview' }).waitFor();
  await app.goTo('Add');
  await expect(page.getByText('Drop or paste')).toBeVisible();
  await expect(page.getByRole('region', { name: 'Last import' })).toBeHidden();
});

test('a picture dropped on the screen takes the label typed there', async ({ app, page }) => {
  const { project } = await app.open('whole');
  await app.goTo('Add');
  await page.getByLabel('Take labels from').selectOption('One name for all');
  await page.getByLabel('Label', { exact: true }).fill('Ada');
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], 'image.png'));
      return transfer;
    },
    [...(await quartersPicture(1))],
  );
  await page.getByText('Drop or paste').dispatchEvent('drop', { dataTransfer });
  await expect(page.getByText('Added 1 picture')).toBeVisible();
  expect(listLabels(project)).toMatchObject([{ name: 'Ada', suggested: 1 }]);
});

test('moved originals are reported and found again', async ({ app, page }) => {
  const workspace = await app.open('whole');
  const [before, after] = [join(app.folder, 'before'), join(app.folder, 'after')];
  await addPaths(workspace, [await writeLabelFolders(before, { Ada: 2 })], { link: true }, unwatched);
  renameSync(before, after);
  await app.goTo('Add');
  const moved = page.getByRole('region', { name: '2 linked originals have moved' });
  await expect(moved).toBeVisible();
  await choose(page, 'Find originals…', after);
  await expect(page.getByText('Found 2 originals')).toBeVisible();
  await expect(moved).toBeHidden();
  expect(await missingOriginals(workspace.project)).toEqual([]);
});
