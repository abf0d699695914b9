import type { Page } from '@playwright/test';
import { allFaces } from '../../src/main/project/faces/read.ts';
import { applyRuling } from '../../src/main/project/faces/judgements.ts';
import { storeEmbedding } from '../../src/main/project/embeddings.ts';
import type { Project } from '../../src/main/project/project.ts';
import { labelOf, lookOf } from '../curate/people.ts';
import { expect, expectAccessible, test } from './fixtures.ts';

const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name });
const outcomes = (project: Project, ids: number[]) =>
  [...allFaces(project)]
    .filter(({ id }) => ids.includes(id))
    .map(({ id, state }) => `${state} ${labelOf(project, id)}`);

/** Stands in for a tidy, so that the screens are tested whatever it would judge. Other faces are kept. */
function rule(project: Project, rulings: Record<number, object>) {
  project.edit('Tidy', () => {
    for (const { id } of [...allFaces(project)])
      applyRuling(
        project,
        {
          id,
          ...{ verdict: 'kept', labelId: null, chance: null, worth: null, unfit: null },
          ...rulings[id],
        },
        project.settings.embedder,
      );
  });
}

test('what tidy did is shown by reason, and taken back by a click or a key', async ({ app, page }) => {
  const { project } = await app.open('whole', { Ada: 5, Bo: 2 });
  rule(project, {
    1: { verdict: 'stranger' },
    2: { verdict: 'stranger' },
    3: { verdict: 'relabelled', labelId: 2 },
  });
  await app.goTo('Overview');
  await expect(button(page, /^Ada/)).toContainText('2 / 50');
  await expect(page.getByRole('region', { name: 'Next step' })).toContainText('Collect more for 2 labels');
  await expectAccessible(page);

  await app.goTo('Tidy');
  await expect(page.getByRole('region', { name: 'Someone else' }).getByRole('button')).toHaveCount(2);
  await expectAccessible(page);
  await page
    .getByRole('region', { name: 'Moved' })
    .getByRole('button', { name: /was Ada/ })
    .click();
  await expect(page.getByRole('region', { name: 'Moved' })).toHaveCount(0);
  await page.keyboard.press(']');
  await page.getByRole('option').last().click();
  await page.keyboard.press('t');
  await expect
    .poll(() => outcomes(project, [1, 2, 3]))
    .toEqual(['rejected Ada', 'suggested Ada', 'suggested Ada']);
});

test('a screenful of unsure faces is answered by keyboard, as one undo step', async ({ app, page }) => {
  const { project } = await app.open('whole', { Ada: 4, Bo: 3 });
  const ask = (chance: number, worth: number) => ({ verdict: 'unsure', chance, worth });
  rule(project, { 1: ask(0.7, 3), 2: ask(0.6, 2), 5: ask(0.2, 1) });
  await button(page, 'Next: Answer 3 questions').click();
  const faces = page.getByRole('listbox', { name: 'Unsure faces' }).getByRole('option');
  await expect(page.getByRole('group', { name: 'Is this Ada?' }).getByRole('option')).toHaveCount(2);
  await expect(faces).toHaveText(['Yes', 'Yes', 'No']);
  await expectAccessible(page);

  await page.keyboard.press('s');
  await button(page, 'Ask again').click();
  for (const key of ['y', 'n', 'Space']) await page.keyboard.press(key);
  await expect(faces).toHaveText(['Yes', 'No', 'Yes']);
  expect(outcomes(project, [1, 2, 5])).toEqual(['suggested Ada', 'suggested Ada', 'suggested Bo']);
  await page.keyboard.press('Enter');
  await expect(page.getByText('Nothing is in doubt')).toBeVisible();
  expect(outcomes(project, [1, 5])).toEqual(['confirmed Ada', 'confirmed Bo']);
  expect(outcomes(project, [2])).not.toContain('suggested Ada');

  await page.keyboard.press('Control+z');
  await expect(faces).toHaveText(['Yes', 'No', 'Yes']);
});

test("a label's strangers gather at its end, and go with one range", async ({ app, page }) => {
  const { project } = await app.open('whole', { Ada: 7 });
  [2, 1, 1, 3, 1, 1, 1].forEach((person, index) =>
    storeEmbedding(project, index + 1, project.settings.embedder, lookOf(person, index, 0.1)),
  );
  await button(page, /^Ada/).click();
  await expect(page.getByRole('combobox', { name: 'Sort' })).toHaveValue('likeness');
  const tiles = page.getByRole('listbox', { name: 'Faces' }).getByRole('option');
  await tiles.nth(5).click();
  for (const key of ['Shift+End', 'x']) await page.keyboard.press(key);
  await expect(tiles).toHaveCount(5);
  expect(outcomes(project, [1, 4])).toEqual(['rejected Ada', 'rejected Ada']);
});
