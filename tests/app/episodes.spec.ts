import sharp from 'sharp';
import { seededRandom } from '../../src/main/base/random.ts';
import { listLabels } from '../../src/main/project/labels.ts';
import { cast } from '../../src/main/sample/cast.ts';
import { drawPortrait } from '../../src/main/sample/draw-scenes.ts';
import { expect, expectAccessible, test } from './fixtures.ts';

test('episodes and a picture of each character become a cast', async ({ app, page }) => {
  test.slow();
  const button = (name: string | RegExp) => page.getByRole('button', { name });
  const labels = () =>
    Object.fromEntries(listLabels(app.engine.workspace.project).map((label) => [label.name, label]));
  await app.visit();
  await button('Try two episodes').click();
  await button('Find the cast').click({ timeout: 120_000 });
  await expect(page.getByRole('region', { name: 'Labelled' })).toBeVisible({ timeout: 120_000 });
  await app.goTo('Overview');
  expect(Object.keys(labels())).toEqual(['Akane', 'Aoi', 'Kohaku', 'Momo']);
  expect(labels().Akane.clean).toBeGreaterThan(5);
  await expect(page.getByText('Seen in Episode 2', { exact: true })).toBeVisible();
  await expectAccessible(page);

  const card = page.locator('.card', { has: button(/^Momo/) });
  const before = labels().Momo.clean;
  await card.getByRole('button', { name: 'Look closer' }).click();
  await expect.poll(() => labels().Momo.clean, { timeout: 120_000 }).toBeGreaterThan(before);

  const portrait = await sharp(Buffer.from(drawPortrait(seededRandom(1), '', '', cast[3]).svg))
    .png()
    .toBuffer();
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], 'IMG_1.png', { type: 'image/png' }));
      return transfer;
    },
    [...portrait],
  );
  await card.dispatchEvent('drop', { dataTransfer });
  await expect.poll(() => labels().Momo.references, { timeout: 60_000 }).toBe(2);
});
