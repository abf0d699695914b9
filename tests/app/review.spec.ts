import type { Page } from '@playwright/test';
import { globSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readPreferences } from '../../src/main/api/preferences.ts';
import { addPaths } from '../../src/main/intake/add-paths.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { listFailures } from '../../src/main/project/failures.ts';
import { createProject } from '../../src/main/project/open.ts';
import { quartersPicture, writeInto, writeLabelFolders } from '../support/pictures.ts';
import { expect, expectAccessible, test } from './fixtures.ts';

const tiles = (page: Page) => page.getByRole('listbox', { name: 'Faces' }).getByRole('option');
const selected = (page: Page) =>
  page.getByRole('listbox', { name: 'Faces' }).getByRole('option', { selected: true });
const entry = (page: Page, name: string) =>
  page
    .getByRole('region', { name: /panel$/ })
    .getByRole('button')
    .filter({ has: page.getByText(name, { exact: true }) });

async function drag(page: Page, from: { x: number; y: number }, to: { x: number; y: number }) {
  await page.mouse.move(from.x + 20, from.y + 15);
  await page.mouse.down();
  await page.mouse.move(to.x + 20, to.y + 15, { steps: 4 });
  await page.mouse.up();
}

test('selects by click, range, drag and keyboard, and drags onto a label', async ({ app, page }) => {
  await app.open('whole', { Ada: 8, Bo: 4 });
  await tiles(page).nth(1).click();
  await tiles(page)
    .nth(4)
    .click({ modifiers: ['Shift'] });
  await tiles(page)
    .nth(2)
    .click({ modifiers: ['Control'] });
  await expect(selected(page)).toHaveCount(3);
  await page.keyboard.press('Control+a');
  await expect(selected(page)).toHaveCount(12);
  await page.keyboard.press('Escape');
  await page.keyboard.press('Home');
  await page.keyboard.press('Shift+ArrowRight');
  await expect(selected(page)).toHaveCount(2);
  await expectAccessible(page);

  await drag(page, await tiles(page).nth(3).boundingBox(), await tiles(page).nth(5).boundingBox());
  await expect(selected(page)).toHaveCount(3);
  await drag(page, await tiles(page).nth(4).boundingBox(), await entry(page, 'Bo').boundingBox());
  await expect(entry(page, 'Bo')).toContainText('7 / 50');
  await drag(page, await tiles(page).nth(0).boundingBox(), await entry(page, 'Rejected').boundingBox());
  await expect(entry(page, 'Ada')).toContainText('4 / 50');
});

test('decides, relabels and undoes by keyboard alone', async ({ app, page }) => {
  await app.open('whole', { Ada: 3, Bo: 2 });
  await expect(tiles(page)).toHaveCount(5);
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('x');
  await expect(tiles(page)).toHaveCount(4);
  await expect(selected(page)).toContainText('Ada, suggested, 2.png');
  await page.keyboard.press('c');
  await expect(selected(page)).toContainText('Ada, confirmed');
  await page.keyboard.press('2');
  await expect(selected(page)).toContainText('Bo, confirmed');

  const hostile = '<img src=x onerror=alert(1)>';
  await page.keyboard.press('l');
  await page.getByRole('combobox', { name: 'Label' }).fill(hostile);
  await expectAccessible(page);
  await page.keyboard.press('Enter');
  await expect(selected(page)).toContainText(`${hostile}, confirmed`);
  await expect(page.getByRole('listbox', { name: 'Faces' })).toBeFocused();

  for (const title of ['Label 1 face as <img', 'Label 1 face as Bo', 'Confirm', 'Reject']) {
    await page.keyboard.press('Control+z');
    await expect(page.getByRole('status')).toContainText(`Undone: ${title}`);
  }
  await expect(tiles(page)).toHaveCount(5);
  await page.keyboard.press('Control+Shift+z');
  await expect(entry(page, 'Rejected')).toContainText('1');
  await page.keyboard.press('?');
  await expect(page.getByRole('dialog', { name: 'Keys' })).toContainText('Label by number');
});

test('creates, renames, merges and removes labels; sorts and filters', async ({ app, page }) => {
  await app.open('whole', { Ada: 3, Bo: 2, Cy: 1 });
  await page.getByRole('combobox', { name: 'Sort' }).selectOption('newest');
  await expect(tiles(page).first()).toContainText('Cy');
  await page.getByRole('searchbox', { name: 'Filter by file name' }).fill('2.png');
  await expect(tiles(page)).toHaveCount(2);
  await page.getByRole('combobox', { name: 'Filter' }).selectOption('confirmed');
  await page.getByRole('button', { name: 'Clear the filter' }).click();

  await page.getByRole('button', { name: 'New label' }).click();
  await page.getByRole('textbox', { name: 'Name' }).fill('Di');
  await page.keyboard.press('Enter');
  await entry(page, 'Di').click();
  await expect(page.getByText('No faces here yet')).toBeVisible();

  await entry(page, 'Ada').click();
  await page.keyboard.press('F2');
  await page.getByRole('textbox', { name: 'Name' }).fill('Bo');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText('already a label');
  await page.getByRole('textbox', { name: 'Name' }).fill('Adele');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Adele');

  await page.getByRole('button', { name: 'Label actions' }).click();
  await page.getByRole('menuitem', { name: 'Merge into…' }).click();
  await page.getByRole('combobox', { name: 'Label' }).fill('b');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Bo');
  await expect(tiles(page)).toHaveCount(5);

  await page.getByRole('button', { name: 'Label actions' }).click();
  await page.getByRole('menuitem', { name: 'Remove for good…' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Remove for good' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('All faces');
  await expect(tiles(page)).toHaveCount(1);
});

test('faces that arrive do not move the tile under the pointer', async ({ app, page }) => {
  const workspace = await app.open('whole', { Ada: 2 });
  await page.getByRole('combobox', { name: 'Sort' }).selectOption('newest');
  await expect(tiles(page).first()).toContainText('2.png');
  await tiles(page).first().hover();
  await addPaths(workspace, [writeInto(app.folder, 'late.png', await quartersPicture(99))], {}, unwatched);
  await expect(tiles(page)).toHaveCount(3);
  await expect(tiles(page).first()).toContainText('2.png');
});

test('from the welcome screen to a project, adding a folder by upload and listing what failed', async ({
  app,
  page,
}) => {
  const input = await writeLabelFolders(join(app.folder, 'cast'), { Ada: 2 });
  writeInto(input, 'Ada/page.jpg', '<!doctype html><html></html>');
  await app.visit();
  await page.getByRole('button', { name: 'New project' }).click();
  await page.getByRole('textbox', { name: 'Name' }).fill('Cast');
  await page.getByRole('radio', { name: 'Whole pictures' }).check();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Create' }).click();

  const choosing = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Add folders' }).click();
  await (await choosing).setFiles(input);
  await expect(page.getByText('Added 2 pictures, 1 could not be read')).toBeVisible();
  await page.getByRole('button', { name: 'Check', exact: true }).click();
  await page.getByRole('button', { name: 'See what failed' }).click();
  await expect(page.getByRole('list', { name: 'Files that could not be read' })).toContainText(
    /page.jpg: .*web page/,
  );
  await expect(entry(page, 'Ada')).toContainText('2 / 50');
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Cast', exact: true }).click();
  await page.getByRole('menuitem', { name: 'Close project' }).click();
  await expect(page.getByRole('heading', { name: 'Recent projects' })).toBeVisible();
  await expectAccessible(page);
  await page.getByRole('button', { name: /^Cast/ }).click();
  await expect(tiles(page)).toHaveCount(2);
});

test('a pasted picture takes the label on show', async ({ app, page }) => {
  await app.open('whole', { Ada: 1 });
  await entry(page, 'Ada').click();
  await page.evaluate(
    (bytes) => {
      const clipboardData = new DataTransfer();
      clipboardData.items.add(new File([Uint8Array.from(bytes)], 'image.png'));
      document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
    },
    [...(await quartersPicture(50))],
  );
  await expect(entry(page, 'Ada')).toContainText('2 / 50');
});

test('the sample opens on its overview, and tidy has work to do in it', async ({ app, page }) => {
  await app.visit();
  await page.getByRole('button', { name: 'Try the sample' }).click();
  await page.getByRole('button', { name: /^Tidy 1\d\d faces/ }).click({ timeout: 90_000 });
  await expect(page.getByRole('region', { name: 'Copies' }).getByRole('button')).toHaveCount(4, {
    timeout: 90_000,
  });
  await expect(page.getByRole('region', { name: 'Moved' })).toContainText('was Akane');
  await app.goTo('Overview');
  await expect(page.getByRole('button', { name: /^Akane/ })).toContainText(/2\d \/ 20/);
  await expect(page.getByRole('button', { name: /^Midori/ })).toContainText('needs');
  expect(listFailures(app.engine.workspace.project)).toEqual([]);
});

test('each project opens where it was left, and a screen of version 0.1 leads to its successor', async ({
  app,
  page,
}) => {
  const { project } = await app.open('whole', { Ada: 1 });
  const heading = page.getByRole('heading', { level: 1 });
  await app.goTo('Groups');
  await expect.poll(() => readPreferences().lastScreens[project.folder]).toBe('groups');
  createProject(join(app.folder, 'Other'), 'whole');
  await app.engine.open(join(app.folder, 'Other'));
  await expect(heading).toHaveText('Overview');
  await expectAccessible(page);
  await app.engine.open(project.folder);
  await expect(heading).toHaveText('Groups');

  for (const [screen, title] of Object.entries({
    'clean-up': 'Tidy',
    suggestions: 'Best guesses',
    gone: 'Overview',
  })) {
    writeInto(
      app.folder,
      'preferences.json',
      JSON.stringify({ recentProjects: [project.folder], view: { screen } }),
    );
    await page.reload();
    await expect(heading).toHaveText(title);
  }
});

test('a damaged project is offered a rescue when it fails to open', async ({ app, page }) => {
  const { project } = await app.open('whole', { Ada: 2 });
  await app.engine.closeProject();
  const [database] = globSync(join(project.folder, '*.{db,sqlite}'));
  writeFileSync(database, readFileSync(database).fill(0, 0, 4096));
  await page.getByRole('button', { name: /^Test project/ }).click();
  await page.getByRole('button', { name: 'Restore the project' }).click();
  await expect(page.getByRole('dialog').getByRole('alert')).not.toBeEmpty();
  await page.getByRole('button', { name: 'Done' }).click();
  await expect(page.getByRole('navigation', { name: 'Screens' })).toBeVisible();
});
