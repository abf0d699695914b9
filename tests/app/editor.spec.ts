import { reshapeFace } from '../../src/main/project/faces/box-edits.ts';
import { allFaces, getFace } from '../../src/main/project/faces/read.ts';
import { summarise } from '../../src/main/project/summary.ts';
import { dragInPicture, editorShows } from './editor.ts';
import { expect, expectAccessible, test } from './fixtures.ts';

test('the queue takes one drag a picture, with the label set', async ({ app, page }) => {
  const { project } = await app.open('human', { Ada: 2, Bo: 1 });
  await page.getByRole('button', { name: /No face found/ }).click();
  await expect(page.getByRole('listbox').getByRole('option')).toHaveCount(3);
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Draw boxes' }).click();

  await editorShows(page, 'Ada/1.png');
  await dragInPicture(page, [20, 30], [100, 90]);
  await editorShows(page, 'Ada/2.png');
  await page.keyboard.press('Control+z');
  await editorShows(page, 'Ada/1.png');
  await dragInPicture(page, [100, 90], [-5, 30]);
  await editorShows(page, 'Ada/2.png');
  await page.keyboard.press('d');
  await editorShows(page, 'Bo/1.png');
  await page.keyboard.press('s');
  await dragInPicture(page, [50, 50], [120, 80]);

  await expect(page.getByText('No picture is waiting')).toBeVisible();
  expect([...allFaces(project)].map(({ box }) => box)).toEqual([
    { x: 0, y: 30, width: 100, height: 60 },
    { x: 50, y: 50, width: 70, height: 70 },
  ]);
  expect(summarise(project).labels).toMatchObject([
    { name: 'Ada', suggested: 1, confirmed: 0 },
    { name: 'Bo', suggested: 1, confirmed: 0 },
  ]);
});

test('moves, resizes, nudges, turns and deletes a box, and the grid follows', async ({ app, page }) => {
  const { project } = await app.open('whole', { Ada: 2 });
  const tile = page.getByRole('listbox').getByRole('option').first();
  const oldThumbnail = await tile.locator('img').getAttribute('src');
  const shape = () => {
    const { box, angle } = getFace(project, 1);
    return [...Object.values(box), angle];
  };
  const preview = () => page.locator('canvas').evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  await tile.dblclick();
  await editorShows(page, 'Ada/1.png');
  await expectAccessible(page);
  const oldPreview = await preview();

  await dragInPicture(page, [240, 180], [100, 80]);
  await expect.poll(shape).toEqual([0, 0, 100, 80, 0]);
  await page.keyboard.press('-');
  await dragInPicture(page, [50, 40], [90, 90]);
  await expect.poll(shape).toEqual([40, 50, 100, 80, 0]);
  for (const key of ['ArrowRight', 'Shift+ArrowUp', 'Alt+ArrowRight', ']', ']'])
    await page.keyboard.press(key);
  await expect.poll(shape).toEqual([40, 40, 102, 80, 2]);
  const handle = await page.locator('.turn').boundingBox();
  await page.mouse.move(handle.x + 6, handle.y + 6);
  await page.mouse.down();
  await page.mouse.move(handle.x + 200, handle.y + 6, { steps: 3 });
  await page.mouse.up();
  await expect.poll(() => shape()[4]).toBeGreaterThan(30);
  expect(await preview()).not.toBe(oldPreview);

  await page.keyboard.press('Delete');
  await expect.poll(() => summarise(project).counts.faces).toBe(1);
  await page.keyboard.press('Control+z');
  await expect(page.getByRole('button', { name: 'Delete box' })).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(tile.locator('img')).not.toHaveAttribute('src', oldThumbnail);
  await expect(page.getByRole('listbox')).toBeFocused();
});

test('a thumbnail that could not be had is asked for again after an edit', async ({ app, page }) => {
  await page.route('**/api/media/faces/1?*', (route) => route.fulfill({ status: 400 }));
  const { project } = await app.open('whole', { Ada: 2 });
  const tile = page.getByRole('listbox').getByRole('option').first();
  await expect(tile.getByRole('img', { name: 'The original cannot be read' })).toBeVisible();

  await page.unrouteAll();
  reshapeFace(project, 2, { x: 60, y: 60, width: 40, height: 40 });
  await expect
    .poll(() => tile.locator('img').evaluate((image: HTMLImageElement) => image.naturalWidth))
    .toBeGreaterThan(0);
});

test('a crop is fixed with one key, one drag and one key for the next', async ({ app, page }) => {
  const { project } = await app.open('whole', { Ada: 2 });
  const boxes = () => [...allFaces(project)].map(({ box }) => Object.values(box));
  for (const id of [1, 2]) reshapeFace(project, id, { x: 60, y: 60, width: 40, height: 40 });
  await expect(page.getByRole('listbox').getByRole('option').last()).toContainText('2.png');

  await page.keyboard.press('e');
  await editorShows(page, 'Ada/1.png');
  await dragInPicture(page, [40, 40], [120, 130]);
  await page.keyboard.press('Enter');
  await editorShows(page, 'Ada/2.png');
  // Away from the face in hand, a drag still adds a face.
  await dragInPicture(page, [150, 20], [200, 70]);
  await expect.poll(boxes).toEqual([
    [40, 40, 80, 90],
    [60, 60, 40, 40],
    [150, 20, 50, 50],
  ]);
});
