import type { Page } from '@playwright/test';
import { globSync } from 'node:fs';
import { storeEmbedding } from '../../src/main/project/embeddings.ts';
import { allFaces } from '../../src/main/project/faces/read.ts';
import type { Project } from '../../src/main/project/project.ts';
import { vectorSpace } from '../../src/main/vectors/vector-space.ts';
import { hazyLook } from '../learn/examples.ts';
import { film } from '../learn/projects.ts';
import { quartersPicture, writeInto } from '../support/pictures.ts';
import { expect, expectAccessible, test } from './fixtures.ts';

const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name });

/** Gives each face a hazy likeness of its label, whatever its picture shows. */
function cast(project: Project) {
  for (const { id, labelId } of [...allFaces(project)])
    storeEmbedding(project, id, project.settings.embedder, hazyLook(labelId!, id));
}

test('a projection is trained, adopted, exported and dropped', async ({ app, page }) => {
  const { project } = await app.open('whole', { Ada: 30, Bo: 30, Cy: 30 });
  cast(project);
  await app.goTo('Teach');
  await expect(page.getByLabel('Loss')).toHaveCount(0);
  await button(page, 'Advanced').click();
  await page.getByLabel('Loss').selectOption('triplet');
  await expect(page.getByLabel('Margin')).toHaveValue('0.2');
  await page.getByLabel('Learning rate').fill('0.02');
  await page.getByLabel('Strength').fill('1');
  await button(page, /^Train$/).click();
  await expect(page.getByRole('heading', { name: /^In use/ })).toBeVisible();
  await expect(
    page.getByRole('img', { name: /^The loss went from .* by epoch 20/ }).locator('canvas'),
  ).toBeVisible();
  await expectAccessible(page);

  await button(page, 'Export ONNX').click();
  await expect(page.getByText(/^Saved .*taught\.onnx/)).toBeVisible();
  await button(page, 'Stop using').click();
  await expect(page.getByRole('heading', { name: 'No longer in use' })).toBeVisible();
  expect(vectorSpace(project).key).toBe(project.settings.embedder);
  await page.getByRole('button', { name: 'Undo', exact: true }).last().click();
  await expect(page.getByRole('heading', { name: /^In use/ })).toBeVisible();
});

test('scores lead to the faces behind them', async ({ app, page }) => {
  const { project } = await app.open('whole', { Ada: 12, Bo: 12 });
  cast(project);
  film(project, 2);
  await app.goTo('Score');
  await expect(page.getByRole('img', { name: /^ROC curve/ }).locator('canvas')).toBeVisible();
  await expectAccessible(page);
  await button(page, /^Ada and Bo/).click();
  await expect(page.getByRole('heading', { name: 'Ada and Bo' })).toBeVisible();

  await app.goTo('Score');
  await page.getByRole('radio', { name: 'Sequences' }).check();
  await expect(page.getByText('4 sequences')).toBeVisible();
  await button(page, 'Save as JSON and CSV').click();
  await expect(page.getByText(/^Saved /)).toBeVisible();
  expect(globSync('**/top5.{json,csv}', { cwd: app.folder })).toHaveLength(2);
  await expectAccessible(page);

  writeInto(app.folder, 'lfw/pairs.txt', '1 1\nA 1 2\nA 1 B 1\n');
  for (const name of ['A/A_0001', 'A/A_0002', 'B/B_0001'])
    writeInto(app.folder, `lfw/${name}.png`, await quartersPicture(name.charCodeAt(0)));
  await page.getByRole('radio', { name: 'Pairs file' }).check();
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    button(page, 'Choose a folder').click(),
  ]);
  await chooser.setFiles(`${app.folder}/lfw`);
  await expect(page.getByText('2 pairs in 1 fold')).toBeVisible();
});
