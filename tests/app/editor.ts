import { expect, type Page } from '@playwright/test';

export async function editorShows(page: Page, source: string) {
  await expect(page.getByRole('region', { name: 'This face' })).toContainText(source);
}

/** Drags between two points given in the picture's own pixels. */
export async function dragInPicture(page: Page, from: [number, number], to: [number, number]) {
  const image = page.getByRole('application').locator('image');
  // The stage fits the picture a frame after its own size is known.
  await image.waitFor();
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  const onScreen = await image.boundingBox();
  const scale = onScreen.width / Number(await image.getAttribute('width'));
  await page.mouse.move(onScreen.x + from[0] * scale, onScreen.y + from[1] * scale);
  await page.mouse.down();
  await page.mouse.move(onScreen.x + to[0] * scale, onScreen.y + to[1] * scale, { steps: 4 });
  await page.mouse.up();
}
