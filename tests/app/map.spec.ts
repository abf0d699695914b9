import type { Page } from '@playwright/test';
import { expect, expectAccessible, test, type App } from './fixtures.ts';

const mapOf = (page: Page) => page.getByRole('application', { name: /^Map of/ });
const selectionOf = (page: Page) => page.getByRole('group', { name: 'Selected faces' });

async function expectMap(page: Page, faces: number) {
  await expect(mapOf(page)).toHaveAccessibleName(new RegExp(`^Map of ${faces} faces, [1-9]`));
  await expect(mapOf(page)).toHaveAttribute('aria-busy', 'false');
}

async function openProject(app: App, page: Page) {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  return app.open('whole', { Ada: 5, Bo: 4 });
}

async function lassoEverything(page: Page) {
  const { x, y, width, height } = (await mapOf(page).boundingBox())!;
  await page.keyboard.down('Shift');
  await page.mouse.move(x + 4, y + 4);
  await page.mouse.down();
  await page.mouse.move(x + width - 4, y + 4);
  await page.mouse.move(x + width - 4, y + height - 4);
  await page.mouse.move(x + 4, y + height - 4);
  await page.mouse.up();
  await page.keyboard.up('Shift');
}

test('the legend filters, and a lasso labels and rejects what is shown', async ({ app, page }) => {
  const { project } = await openProject(app, page);
  await app.goTo('Map');
  await expectMap(page, 9);
  await expect(page.locator('[data-drawn-with=webgl]')).toBeVisible();

  await page.getByRole('checkbox', { name: /^Ada/ }).uncheck();
  await expectMap(page, 4);
  await lassoEverything(page);
  await expect(selectionOf(page)).toContainText('4 selected');
  await expectAccessible(page);
  await page.keyboard.press('x');
  await expect(page.getByRole('checkbox', { name: 'Rejected 4' })).not.toBeChecked();
  await expect(selectionOf(page)).toBeHidden();

  await page.getByRole('button', { name: 'Show all' }).click();
  await expectMap(page, 5);
  await lassoEverything(page);
  await page.keyboard.press('2');
  await expect(page.getByRole('checkbox', { name: 'Bo 5' })).toBeChecked();
  expect(project.db.count("SELECT count(*) FROM faces WHERE state = 'confirmed'")).toBe(5);

  await page.getByRole('button', { name: 'Advanced' }).click();
  await page.getByRole('slider', { name: 'Perplexity' }).fill('2');
  await expect.poll(() => project.db.values('SELECT perplexity FROM map_layouts')).toEqual([2]);
  await page.getByRole('radio', { name: '3-D' }).check();
  await expect.poll(() => project.db.count('SELECT count(*) FROM map_points WHERE z <> 0')).toBe(9);
  await expectMap(page, 5);
});

test('without WebGL, a face from the grid is found, previewed and edited, and keys select', async ({
  app,
  page,
}) => {
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (this: HTMLCanvasElement, kind: string) {
      return kind === '2d' ? getContext.call(this, kind) : null;
    } as typeof getContext;
  });
  const { project } = await openProject(app, page);
  await page.getByRole('listbox', { name: /faces/i }).getByRole('option').first().click();
  await page.keyboard.press('m');
  await expectMap(page, 9);
  const hasInk = (canvas: HTMLCanvasElement) =>
    canvas
      .getContext('2d')!
      .getImageData(canvas.width / 2, canvas.height / 2, 1, 1)
      .data.some(Boolean);
  await expect.poll(() => page.locator('[data-drawn-with=canvas]').evaluate(hasInk)).toBe(true);

  await mapOf(page).hover();
  await expect(mapOf(page).getByRole('figure')).toContainText('Ada');
  await mapOf(page).dblclick();
  await expect(page.locator('[inert]')).toHaveCount(1);
  await page.keyboard.press('Escape');
  await expect(page.locator('[inert]')).toHaveCount(0);

  await mapOf(page).press('Escape');
  await expect(selectionOf(page)).toBeHidden();
  for (const key of ['ArrowRight', ']', ']']) await page.keyboard.press(key);
  await expect(selectionOf(page)).toContainText('3 selected');

  // A face that has lost its place, as a new one would be, is placed unasked.
  project.store(() => project.db.run('DELETE FROM map_points WHERE face_id = 9'));
  await expect.poll(() => project.db.count('SELECT count(*) FROM map_points')).toBe(9);
});

test('an empty map says what to do', async ({ app, page }) => {
  await app.open('whole');
  await app.goTo('Map');
  await expect(page.getByRole('heading', { name: 'No faces to map yet' })).toBeVisible();
});
