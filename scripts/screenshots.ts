// Makes the manual's pictures in docs/tour, from the real window and the sample's own drawings. Build the app first.
import { chromium, type Page } from '@playwright/test';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sharp from 'sharp';
import { Engine } from '../src/main/api/engine.ts';
import { drawScenes } from '../src/main/sample/draw-scenes.ts';
import { startServer } from '../src/main/server/server.ts';
import { serveResults } from '../tests/app/guided-path.ts';
import { startStandIn, type StandIn } from '../tests/collect/stand-in.ts';
import { browserOptions } from '../tests/support/browser.ts';

const folder = join(import.meta.dirname, '..', 'docs', 'tour');

/** Returns the names that can be searched for. */
function serveSample(web: StandIn): string[] {
  const results = drawScenes().map(({ label, svg }) => ({
    who: label,
    read: () => sharp(Buffer.from(svg)).jpeg().toBuffer(),
  }));
  const byName = Map.groupBy(results, ({ who }) => who);
  serveResults(web, byName);
  return [...byName.keys()].sort().slice(0, 3);
}

/** The sample's misfiled pictures are those called `download-N`. */
async function answerQuestions(page: Page): Promise<void> {
  const faces = page.getByRole('listbox', { name: 'Unsure faces' }).getByRole('option');
  await page.waitForTimeout(2000);
  for (const face of await faces.all()) {
    const isMisfiled = (await face.getAttribute('title'))!.startsWith('download');
    await page.keyboard.press(isMisfiled ? 'n' : 'y');
  }
  await page.keyboard.press('Enter');
}

async function takeTour(page: Page, engine: Engine, names: string[]): Promise<void> {
  const click = (name: string | RegExp): Promise<void> => page.getByRole('button', { name }).first().click();

  /** Waits until the engine is idle and the page has stopped changing. */
  async function shoot(name: string): Promise<void> {
    await page.mouse.move(640, 1);
    let before: Buffer;
    let now: Buffer = Buffer.alloc(0);
    do {
      await page.waitForTimeout(1500);
      await engine.workspace?.jobs.idle();
      for (const dismiss of await page.getByLabel('Messages').getByTitle('Dismiss').all())
        await dismiss.dispatchEvent('click');
      [before, now] = [now, await page.screenshot()];
    } while (!before.equals(now));
    await sharp(now)
      .webp({ quality: 78, effort: 6 })
      .toFile(join(folder, `${name}.webp`));
    console.log(name);
  }

  await click('New project');
  await page.getByRole('textbox', { name: 'Name' }).fill('Cast');
  await click('Create');
  await click('Start from names');
  await page.getByLabel('Names, one a line').fill(names.join('\n'));
  await page.getByLabel('Danbooru', { exact: true }).uncheck();
  await page.getByLabel('For each name').fill('12');
  await click(/^Search for/);
  await shoot('collect');

  await engine.closeProject();
  await click('Try the sample');
  await page.getByRole('button', { name: /^Tidy \d/ }).waitFor();
  await shoot('overview');
  await click(/^Tidy \d/);
  await shoot('tidy');
  await click(/^Next: Answer/);
  await shoot('unsure');
  await click('Overview');
  await click(/^Akane/);
  await shoot('review');
  await page.keyboard.press('e');
  await shoot('editor');
  await page.keyboard.press('Escape');
  await page.keyboard.press('Escape');
  await click(/^Next: Answer/);
  await answerQuestions(page);
  await click('Map');
  await shoot('map');
  await click('Export');
  // The manual should not show this run's temporary folder.
  await page.getByText(tmpdir()).evaluate((path) => {
    path.textContent = path.textContent.replace(/.*(?=Exports)/, '…/');
  });
  await shoot('export');

  await engine.closeProject();
  await click('Try two episodes');
  await click('Find the cast');
  await page.getByRole('region', { name: 'Labelled' }).waitFor();
  await click('Overview');
  await shoot('cast');
}

const home = mkdtempSync(join(tmpdir(), 'faceset-'));
const web = await startStandIn();
Object.assign(process.env, web.environment, { FACESET_HOME: home });
const engine = new Engine('the screenshot script');
const server = await startServer(engine);
const browser = await chromium.launch(browserOptions());
try {
  mkdirSync(folder, { recursive: true });
  const page = await browser.newPage({
    viewport: { width: 1280, height: 720 },
    colorScheme: 'dark',
    reducedMotion: 'reduce',
  });
  page.setDefaultTimeout(180_000);
  await page.goto(server.url);
  await takeTour(page, engine, serveSample(web));
} finally {
  await browser.close();
  await server.close();
  await engine.stop();
  await web.close();
  rmSync(home, { recursive: true, force: true });
}
