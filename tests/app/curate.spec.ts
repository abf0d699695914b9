import type { Page } from '@playwright/test';
import { join } from 'node:path';
import sharp from 'sharp';
import { storeEmbedding } from '../../src/main/project/embeddings.ts';
import { labelFaces, unlabelFaces } from '../../src/main/project/faces/decisions.ts';
import { allFaces } from '../../src/main/project/faces/read.ts';
import type { Project } from '../../src/main/project/project.ts';
import { labelOf, lookOf } from '../curate/people.ts';
import { scene } from '../curate/scenes.ts';
import { writeInto } from '../support/pictures.ts';
import { expect, expectAccessible, test } from './fixtures.ts';

/** Makes face `i + 1` unlabelled and a likeness of `people[i]`, whatever its picture shows. */
function cast(project: Project, people: number[]) {
  people.forEach((person, index) =>
    storeEmbedding(project, index + 1, project.settings.embedder, lookOf(person, index, 0.1)),
  );
  unlabelFaces(
    project,
    people.map((_, index) => index + 1),
  );
}

const labels = (project: Project) => [...allFaces(project)].map(({ id }) => labelOf(project, id));
const tiles = (page: Page) => page.getByRole('listbox', { name: /^Faces/ }).getByRole('option');
const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name });

test('groups are merged, split and named from the keyboard', async ({ app, page }) => {
  const { project } = await app.open('whole', { Pile: 8 });
  cast(project, [1, 1, 1, 1, 2, 2, 2, 3]);
  await app.goTo('Groups');
  await expect(page.getByText('1 of 2 · 4 faces')).toBeVisible();
  await expectAccessible(page);

  for (const key of ['t', ']']) await page.keyboard.press(key);
  await expect(page.getByText('2 of 2 · 3 faces')).toBeVisible();
  for (const key of ['t', 'g']) await page.keyboard.press(key);
  await expect(tiles(page)).toHaveCount(7);
  await page.keyboard.press('Shift+S');
  await expect(tiles(page)).toHaveCount(4);

  await page.keyboard.press('n');
  await page.getByRole('combobox', { name: 'Label' }).fill('Ada');
  await page.keyboard.press('Enter');
  await expect(page.getByText('1 of 1 · 3 faces')).toBeVisible();
  expect(labels(project)).toEqual(['Ada', 'Ada', 'Ada', 'Ada', null, null, null, null]);
  await page.keyboard.press('Control+z');
  await expect(page.getByText('2 of 2 · 3 faces')).toBeVisible();
});

test('suggestions are refused or accepted, and similar faces found', async ({ app, page }) => {
  const { project } = await app.open('whole', { Pile: 6 });
  cast(project, [1, 1, 1, 1, 2, 2]);
  labelFaces(project, [1], 'Ada');
  await button(page, /^Unlabelled/).click();
  await button(page, /^Guess$/).click();
  await expect(tiles(page)).toHaveCount(3);
  await tiles(page).first().click();
  await expectAccessible(page);
  await page.keyboard.press('n');
  // A no casts doubt on the two that look just like it, until it is undone.
  await expect(page.getByRole('option', { name: 'Sure enough (0)' })).toBeAttached();
  await page.keyboard.press('Control+z');
  await button(page, 'Accept all 3').click();
  await expect(page.getByText('Nothing in this list')).toBeVisible();
  expect(labels(project).filter(Boolean)).toEqual(['Ada', 'Ada', 'Ada', 'Ada']);

  await page.getByLabel('Guesses to show').selectOption('unknown');
  await tiles(page).first().click();
  await page.keyboard.press('f');
  await expect(page.getByText('1 likely match')).toBeVisible();
  await page.keyboard.press('s');
  await expect(page.getByText('2 selected')).toBeVisible();
  await expectAccessible(page);
  await page.keyboard.press('b');
  await expect(page.getByRole('heading', { name: 'Best guesses' })).toBeVisible();
});

test('each clean-up list has a bulk action', async ({ app, page }) => {
  const input = join(app.folder, 'input');
  for (let seed = 1; seed <= 7; seed++) writeInto(input, `${seed}.png`, await scene(seed));
  writeInto(
    input,
    '8.png',
    await sharp(await scene(1))
      .resize(200)
      .toBuffer(),
  );
  writeInto(
    input,
    '9.png',
    await sharp(await scene(9))
      .linear(0.2, 0)
      .toBuffer(),
  );
  const { project } = await app.open('whole', [input]);
  cast(project, [1, 1, 1, 2, 2, 2, 2, 1, 1]);
  labelFaces(project, [1, 2, 3, 4], 'Ada');
  labelFaces(project, [5, 6, 7], 'Bo');
  labelFaces(project, [8, 9], 'Countess');

  await app.goTo('Tidy');
  await button(page, 'Likely mislabelled').click();
  await expect(tiles(page)).toHaveText([/→ Bo/]);
  const steps = [
    ['Likely mislabelled', 'Relabel all 1'],
    ['Look-alike labels', 'Merge all 1'],
    ['Near-duplicates', 'Keep the best, reject 1 copy'],
    ['Too dark', 'Reject all 1'],
  ];
  for (const [list, action] of steps) {
    await button(page, list!).click();
    await expect(button(page, action!)).toBeVisible();
    await expectAccessible(page);
    await button(page, action!).click();
    await expect(page.getByText('Nothing found')).toBeVisible();
  }
  expect(labels(project)).toEqual(['Ada', 'Ada', 'Ada', 'Bo', 'Bo', 'Bo', 'Bo', 'Ada', 'Ada']);
  expect([...allFaces(project)].filter(({ state }) => state === 'rejected').map(({ id }) => id)).toEqual([
    8, 9,
  ]);
});
