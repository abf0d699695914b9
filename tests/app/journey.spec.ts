import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { drawScenes } from '../../src/main/sample/draw-scenes.ts';
import { quartersPicture, writeInto } from '../support/pictures.ts';
import { dragInPicture, editorShows } from './editor.ts';
import { expect, test } from './electron.ts';

/** Noise has no face, and no two crops of it are alike. */
async function noise() {
  const base = sharp(await quartersPicture(1, 320, 240)).removeAlpha();
  const pixels = (await base.raw().toBuffer()).map(
    (value, index) => value ^ ((Math.imul(index, 2654435761) >>> 27) & 31),
  );
  return sharp(pixels, { raw: { width: 320, height: 240, channels: 3 } });
}

test('from folders to a balanced export in the real window, with a box drawn by hand', async ({
  desktop,
  scratch,
}) => {
  test.slow();
  const { page } = desktop;
  const requested = new Set<string>();
  page.on('request', (request) => requested.add(new URL(request.url()).hostname));
  const input = join(scratch, 'cast');
  for (const { label, name, svg } of drawScenes().filter(({ name }) => /^(Akane-[1-4]|Aoi-1)$/.test(name))) {
    writeInto(input, `${label}/${name}.png`, await sharp(Buffer.from(svg)).png().toBuffer());
  }
  // Stored on its side, so that the box must survive the orientation too.
  const upright = await (await noise()).png().toBuffer();
  const missed = writeInto(
    input,
    'Aoi/missed.png',
    await sharp(upright).rotate(-90).withMetadata({ orientation: 6 }).png().toBuffer(),
  );
  const original = readFileSync(missed);

  await page.getByRole('button', { name: 'New project' }).click();
  await page.getByRole('textbox', { name: 'Name' }).fill('Journey');
  await page.getByRole('button', { name: 'Create' }).click();
  await desktop.answerDialog(join(input, 'Akane'), join(input, 'Aoi'));
  await page.getByRole('button', { name: 'Add folders' }).click();
  const tiles = page.getByRole('listbox', { name: 'Faces' }).getByRole('option');
  await expect(tiles).toHaveCount(5, { timeout: 90_000 });
  await tiles.first().click();
  await page.keyboard.press('x');
  await expect(tiles).toHaveCount(4);

  await page.getByRole('button', { name: /No face found/ }).click();
  await page.getByRole('button', { name: 'Draw boxes' }).click();
  await editorShows(page, 'missed.png');
  await dragInPicture(page, [130, 70], [226, 166]);
  await expect(page.getByText('No picture is waiting')).toBeVisible();

  await desktop.chooseMenuItem('export');
  await page.getByRole('spinbutton', { name: 'Size, px' }).fill('96');
  await page.getByRole('button', { name: 'Advanced' }).click();
  await page.getByLabel('Split for validation and test').uncheck();
  await page.getByLabel('Vary the copies').uncheck();
  await page.getByRole('slider', { name: 'Margin' }).fill('0');
  await page.getByRole('radio', { name: 'PNG' }).check();
  await page.getByRole('combobox', { name: 'Raise small labels' }).selectOption('max');
  const exports = join(scratch, 'exports');
  mkdirSync(exports);
  await desktop.answerDialog(exports);
  await page.getByRole('button', { name: 'Change…' }).click();
  await page.getByRole('button', { name: 'Export now' }).click();
  await expect(page.getByRole('button', { name: 'Open the folder' })).toBeVisible({ timeout: 60_000 });

  const out = join(exports, readdirSync(exports)[0]);
  expect(readdirSync(join(out, 'Akane'))).toEqual(['Akane-2_1.png', 'Akane-3_1.png', 'Akane-4_1.png']);
  expect(
    readdirSync(join(out, 'Aoi'))
      .map((name) => name.includes('_balancing'))
      .sort(),
  ).toEqual([false, false, true]);
  const exported = await sharp(join(out, 'Aoi/missed_1.png')).raw().toBuffer();
  const expected = await sharp(upright)
    .extract({ left: 130, top: 70, width: 96, height: 96 })
    .raw()
    .toBuffer();
  expect(exported.equals(expected)).toBe(true);
  expect(readFileSync(missed).equals(original)).toBe(true);
  expect([...requested].filter(Boolean)).toEqual(['127.0.0.1']);
});
