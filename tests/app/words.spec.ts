import { facesTagged } from '../../src/main/project/tags.ts';
import { addMadeWordsModel, writeColours } from '../words/made-describers.ts';
import { expect, expectAccessible, test } from './fixtures.ts';

test('faces are found by description, tagged, corrected and selected on the map', async ({ app, page }) => {
  const colours = { 'Ada/1': 'blue', 'Ada/2': 'orange', 'Ada/3': 'red', 'Bo/4': 'lime', 'Bo/5': 'maroon' };
  const { project } = await app.open('whole', [await writeColours(app.folder, colours)]);
  const box = page.getByRole('searchbox', { name: 'Find by description' });
  const tiles = page.getByRole('listbox').getByRole('option');
  await box.fill('red');
  await expect(page.getByRole('button', { name: 'Download 813 MB' })).toBeVisible();

  addMadeWordsModel();
  await page.evaluate(() => (document.activeElement as HTMLElement).blur());
  await page.keyboard.press('ControlOrMeta+z');
  await page.getByRole('button', { name: 'Keep as a tag' }).click();
  const chip = page.getByRole('group', { name: 'Tags' }).getByRole('button', { name: 'red' });
  await expect(chip).toHaveAttribute('aria-pressed', 'true');
  await expect(tiles).toHaveCount(3);
  await expectAccessible(page);

  await tiles.first().click();
  await page.keyboard.press('#');
  await page.getByRole('checkbox', { name: 'red' }).uncheck();
  await page.keyboard.press('Escape');
  await expect(tiles).toHaveCount(2);
  await page.getByRole('button', { name: 'Undo' }).last().click();
  await expect.poll(() => facesTagged(project, 'red').size).toBe(3);

  await chip.click();
  await app.goTo('Map');
  await expect(page.getByRole('heading', { name: 'Map', exact: true })).toBeVisible();
  await box.fill('blue');
  await expect(page.getByText('1 selected')).toBeVisible();
});
