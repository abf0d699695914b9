import { chromium, type Page } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { dirname, join } from 'node:path';
import config from '../../playwright.config.ts';
import { writeWhole } from '../../src/main/base/files.ts';
import { facesetBin, scratchFolder } from '../support/timing.ts';
import { plainPicture } from './synthetic-project.ts';

function thumbnailsShow(): boolean {
  return (
    [...document.querySelectorAll<HTMLImageElement>('[role=option] img')].filter(
      (image) => image.naturalWidth > 0,
    ).length >= 8
  );
}

/** Scrolls for five seconds. The browser reports tasks of 50 ms and more, so 0 means none. */
function longestTaskWhileScrolling(page: Page): Promise<number> {
  return page.evaluate(async () => {
    let longest = 0;
    new PerformanceObserver((list) =>
      list.getEntries().forEach(({ duration }) => (longest = Math.max(longest, duration))),
    ).observe({ type: 'longtask' });
    const grid = document.querySelector('[role=listbox]')!;
    for (const end = performance.now() + 5000; performance.now() < end;) {
      grid.scrollTop += 60;
      await new Promise(requestAnimationFrame);
    }
    return longest;
  });
}

/** Milliseconds from starting the engine to thumbnails in a waiting browser, and the page's longest task during an import. */
export async function timeWindow(folder: string): Promise<Record<string, number>> {
  const home = scratchFolder();
  const pictureFile = (number: number): string => join(home, 'projects', 'More', `${number}.png`);
  for (let number = 1; number <= 600; number++) writeWhole(pictureFile(number), await plainPicture(number));
  const browser = await chromium.launch(config.use?.launchOptions);
  const page = await browser.newPage({ viewport: config.use?.viewport });

  const preferences = { recentProjects: [folder], lastScreens: { [folder]: 'review' } };
  writeWhole(join(home, 'preferences.json'), JSON.stringify(preferences));
  const began = performance.now();
  const engine = spawn(process.execPath, [facesetBin, 'serve', folder, '--json'], {
    env: { ...process.env, FACESET_HOME: home },
  });
  try {
    const { url, origin, token } = JSON.parse(String(await once(engine.stdout, 'data'))) as Record<
      string,
      string
    >;
    await page.goto(url!);
    await page.waitForFunction(thumbnailsShow);
    const opening = performance.now() - began;

    const body = JSON.stringify({ paths: [dirname(pictureFile(1))] });
    const answer = await fetch(`${origin}/api/calls/pictures.add?token=${token}`, { method: 'POST', body });
    if (!answer.ok) throw new Error(await answer.text());
    await page.getByRole('listbox').hover();
    return {
      'open to first thumbnails': opening,
      'longest task, scrolling during import': await longestTaskWhileScrolling(page),
    };
  } finally {
    await browser.close();
    engine.kill();
    await once(engine, 'exit');
  }
}
