import type { Page } from '@playwright/test';
import { join } from 'node:path';
import { createProject } from '../../src/main/project/open.ts';
import type { DesktopBridge } from '../../src/shared/desktop.ts';
import { startStandIn, type StandIn } from '../collect/stand-in.ts';
import { test as base, expect } from './electron.ts';

const test = base.extend<{ web: StandIn }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads what a fixture needs from this pattern.
  async web({}, use) {
    const server = await startStandIn();
    await use(server);
    await server.close();
  },
});

const captcha = '<form id="captcha-form" action="/google/answered"><button>I am a person</button></form>';

/** As Google's page is described: a cell gets its link on a right-click, and scrolling brings more cells. */
function resultsPage(urls: string[]): string {
  return `<body><script>
    const urls = ${JSON.stringify(urls)};
    function addCell() {
      const url = urls.shift();
      if (!url) return;
      document.body.insertAdjacentHTML('beforeend', '<div data-hveid data-ved jsaction style="height: 2000px"><a><img></a></div>');
      const link = document.body.lastChild.firstChild;
      link.onmousedown = () => (link.href = '/imgres?' + new URLSearchParams({ imgurl: url, imgrefurl: url + '.html' }));
    }
    addCell();
    onscroll = addCell;
  </script></body>`;
}

function searchGoogle(page: Page, query: string) {
  return page.evaluate(
    (query) =>
      (window as unknown as { desktop: DesktopBridge }).desktop.searchGoogleImages({ query, limit: 5 }),
    query,
  );
}

test('the person answers a CAPTCHA in an isolated window, and the results come in', async ({
  launch,
  web,
  scratch,
}) => {
  web.on('/google/search', { status: 429, body: captcha });
  web.on('/google/answered', resultsPage(web.pictures(1, 2, 3)));
  createProject(join(scratch, 'Project'), 'whole');
  const { app, page } = await launch({ args: [join(scratch, 'Project')], env: web.environment });
  await page.getByRole('navigation', { name: 'Screens' }).getByRole('button', { name: 'Collect' }).click();
  await page.getByLabel('Names, one a line').fill('Ada & Bo');
  await page.getByLabel('Bing Images').uncheck();
  await page.getByLabel('Google Images').check();
  await page.getByLabel('For each name').fill('3');
  await page.getByRole('button', { name: 'Advanced' }).click();
  await page.getByLabel('Most downloads each').fill('3');
  const opening = app.waitForEvent('window');
  await page.getByRole('button', { name: 'Search for 1 name' }).click();

  const google = await opening;
  const visibleTitles = () =>
    app.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows().map((open) => open.isVisible() && open.getTitle()),
    );
  await expect.poll(visibleTitles).toContainEqual(expect.stringContaining('Google has a question for you'));
  expect(
    await google.evaluate(() => ['desktop', 'require', 'process'].filter((name) => name in window)),
  ).toEqual([]);
  const [asked] = web.askedFor('/google/search');
  expect(Object.fromEntries(asked!.url.searchParams)).toMatchObject({ q: 'Ada & Bo', safe: 'active' });
  expect(asked!.headers['user-agent']).toContain('Electron');
  expect(web.askedFor('/google/answered')).toEqual([]);

  await google.getByRole('button', { name: 'I am a person' }).click();
  await expect(page.getByText('3 of 3 faces')).toBeVisible({ timeout: 60_000 });
  expect(app.windows()).toHaveLength(1);
});

test('a consent dialog over the results is waited for', async ({ launch, web }) => {
  const dialog = `<div role="dialog"><button id="W0wltc" onclick="this.parentNode.hidden = true">Reject all</button></div>`;
  web.on('/google/search', resultsPage(web.pictures(1, 2, 3, 4, 5)).replace('<body>', `<body>${dialog}`));
  const { app, page } = await launch({ env: web.environment });
  const opening = app.waitForEvent('window');
  const searching = searchGoogle(page, 'Ada');
  const titles = () =>
    app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows().map((open) => open.getTitle()));
  await expect.poll(titles).toContainEqual(expect.stringContaining('Google has a question for you'));
  await (await opening).getByRole('button', { name: 'Reject all' }).click();
  expect((await searching).hits).toHaveLength(5);
});

test('no results, no connection and a closed window are told apart', async ({ launch, web }) => {
  const { app, page } = await launch({ env: web.environment });
  web.on('/google/search', '<p>Your search did not match any documents.</p>');
  expect(await searchGoogle(page, 'nobody')).toEqual({ hits: [], problem: 'no-results' });

  web.on('/google/search', (_asked, response) => void response.destroy());
  expect(await searchGoogle(page, 'offline')).toEqual({ hits: [], problem: 'offline' });

  web.on('/google/search', '<form action="/consent.save"><button>Accept</button></form>');
  const opening = app.waitForEvent('window');
  const searching = searchGoogle(page, 'consent');
  await (await opening).close();
  expect(await searching).toEqual({ hits: [], problem: 'closed' });
});
