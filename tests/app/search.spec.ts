import { planSearches } from '../../src/main/collect/plan.ts';
import { pausedSearches } from '../../src/main/collect/searches.ts';
import { confirmFaces } from '../../src/main/project/faces/decisions.ts';
import { allFaces } from '../../src/main/project/faces/read.ts';
import { listLabels } from '../../src/main/project/labels.ts';
import { blotchPicture, castPage } from '../collect/stand-in.ts';
import { expect, expectAccessible } from './fixtures.ts';
import { test } from './web.ts';

test('names become labelled faces, and each miss is explained', async ({ app, page, web }) => {
  web.onBing({ 'Ada Tales': [web.pictures(1, 2, 3)], 'Bo King Tales': [web.pictures(4)] });
  web.on('/anilist/', castPage('Tales', [['Ada', web.pictures(9)[0]], 'Cy']));
  web.on('/danbooru/autocomplete.json', '[{"value":"bo_king","post_count":1200}]');
  web.on('/danbooru/posts.json', { status: 403 });
  await app.open('whole');
  await app.goTo('Search');
  await expect(page.getByLabel('Google Images')).toBeDisabled();
  await expect(page.getByText('Needs the desktop app')).toBeVisible();
  await page.getByLabel('Names, one a line').fill('Ada');
  await page.getByLabel('Danbooru', { exact: true }).check();
  await expect(page.getByLabel('For each name')).toHaveValue('50');
  await page.getByLabel('For each name').fill('2');
  await expect(page.getByText('changes the project’s target from 50')).toBeVisible();
  expect(web.asked).toEqual([]);

  await page.getByRole('textbox', { name: 'Find a Danbooru tag' }).fill('bo k');
  await page.getByRole('button', { name: 'bo_king (1,200 posts)' }).waitFor();
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: "Add a series' cast" }).click();
  await page.getByRole('dialog').getByRole('textbox').fill('tales');
  await page.keyboard.press('Enter');
  await expect(page.getByLabel('Names, one a line')).toHaveValue('Ada\nBo King\nCy\n');

  await page.getByRole('button', { name: 'Search for 3 names' }).click();
  const results = page.getByRole('list', { name: 'Results' }).getByRole('listitem');
  await expect(results.nth(2)).toContainText('Bing Images has no results', { timeout: 60_000 });
  await expect(results.nth(0)).toContainText('2 of 2 faces');
  await expect(results.nth(1)).toContainText('Danbooru blocked the search');
  await expect(page.getByText('1 name has a portrait as a reference.')).toBeVisible();
  await expect(page.getByRole('list', { name: 'Names under the target' })).toHaveText(
    'Bo King1 of 2Cy0 of 2',
  );
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Review Ada' }).click();
  await expect(page.getByRole('heading', { name: 'Ada', level: 1 })).toBeVisible();
});

test('the tag that a name was taken for is shown and changed, and the contact is sent', async ({
  app,
  page,
  web,
}) => {
  const tags = ['ada_(tales)', 'ada_(saga)'];
  web.on(
    '/danbooru/autocomplete.json',
    JSON.stringify(tags.map((value, at) => ({ value, category: 4, post_count: 9 - at }))),
  );
  web.on('/danbooru/posts.json', ({ url }) => {
    const id = tags.findIndex((tag) => url.searchParams.get('tags')!.includes(tag)) + 1;
    return JSON.stringify(id ? [{ id, rating: 'g', file_ext: 'png', file_url: web.pictures(id)[0] }] : []);
  });
  await app.open('whole');
  await app.goTo('Search');
  await page.getByLabel('Bing Images').uncheck();
  await page.getByLabel('Danbooru', { exact: true }).check();
  await page.getByLabel('Wikimedia Commons').check();
  await page.getByLabel('Your email address or site').fill('ada@example.org');
  await page.getByLabel('Wikimedia Commons').uncheck();
  await page.getByLabel('Names, one a line').fill('Ada');
  await page.getByLabel('For each name').fill('1');
  await page.getByRole('button', { name: 'Search for 1 name' }).click();
  await expect(page.getByText('1 of 1 face', { exact: true })).toBeVisible({ timeout: 60_000 });
  await expect(page.getByText('Danbooru tag: ada_(tales) (9 posts)')).toBeVisible();
  expect(web.asked[0].headers['user-agent']).toContain('ada@example.org');

  await page.getByRole('button', { name: 'Change the tag' }).click();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'ada_(saga)' }).click();
  await expect(page.getByText('Rejected 1 face')).toBeVisible();
  await expect(page.getByText('Danbooru tag: ada_(saga)')).toBeVisible();
  await expect.poll(() => web.askedFor('/pictures/2')).toHaveLength(1);
});

test('a saved list of URLs comes in, and Top up fills what is missing', async ({ app, page, web }) => {
  web.onBing({ Zoë: [web.pictures(1, 2, 3)] });
  await app.open('whole');
  await app.goTo('Search');
  await page.getByRole('radio', { name: 'URLs' }).check();
  const choosing = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Open a list' }).click();
  const buffer = Buffer.from(`\ufeffurl;label\r\n${web.pictures(1)};Zoë\r\n`, 'utf16le');
  await (await choosing).setFiles({ name: 'list.csv', mimeType: 'text/csv', buffer });
  await page.getByRole('button', { name: 'Download' }).click();
  await expect(page.getByText('1 of 1 picture')).toBeVisible();

  await page.getByRole('radio', { name: 'Names' }).check();
  await page.getByLabel('For each name').fill('3');
  await expect(page.getByText('1 of 3', { exact: true })).toBeVisible();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Top up 1 name' }).click();
  await expect(page.getByText('3 of 3 faces')).toBeVisible();
});

test('a stopped search keeps its names, and Resume goes on with those that are short', async ({
  app,
  page,
  web,
}) => {
  web.onBing({ Ada: [web.pictures(1)], Bo: [[`${web.origin}/slow`]], Cy: [web.pictures(3)] });
  web.on('/slow', () => undefined);
  await app.open('whole');
  await app.goTo('Search');
  await page.getByLabel('Names, one a line').fill('Ada, Bo、Cy');
  await page.getByLabel('For each name').fill('1');
  await page.getByRole('button', { name: 'Search for 3 names' }).click();
  await expect.poll(() => web.askedFor('/slow'), { timeout: 60_000 }).toHaveLength(1);
  await page.getByRole('main').getByRole('button', { name: 'Cancel: Searching the web' }).click();
  await expect(page.getByText('Still to do: Bo, Cy')).toBeVisible();
  await expect(page.getByRole('button', { name: 'Top up 2 names' })).toBeEnabled();

  web.on('/slow', await blotchPicture(2));
  await page.getByRole('button', { name: 'Resume' }).click();
  await expect(page.getByText('1 of 1 face', { exact: true })).toHaveCount(2, { timeout: 60_000 });
  await expect(page.getByRole('button', { name: 'Resume' })).toBeHidden();
});

test('a cast is added with its portraits alone', async ({ app, page, web }) => {
  web.on(
    '/anilist/',
    castPage('Tales', [
      ['Ada', web.pictures(1)[0]],
      ['Bo', web.pictures(2)[0]],
    ]),
  );
  const { project } = await app.open('whole');
  await app.goTo('Search');
  await page.getByRole('button', { name: "Add a series' cast" }).click();
  await page.getByRole('dialog').getByRole('textbox').fill('tales');
  await page.keyboard.press('Enter');
  await expect(page.getByLabel('Names, one a line')).toHaveValue('Ada\nBo\n');
  await page.getByLabel('Names, one a line').fill('Bo');
  await page.getByRole('button', { name: 'Add the cast without searching' }).click();
  await expect(page.getByText('1 name has a portrait as a reference.')).toBeVisible();
  expect(listLabels(project)).toMatchObject([{ name: 'Bo', references: 1, clean: 0 }]);
  expect(web.asked).toHaveLength(2);
});

test('more is offered for the thin labels only, and not again once the sources have run out', async ({
  app,
  page,
  web,
}) => {
  web.onBing({ Bo: [web.pictures(1)] });
  const { project } = await app.open('whole', { Ada: 9, Bo: 2 });
  const confirmAll = () =>
    confirmFaces(
      project,
      [...allFaces(project)].map(({ id }) => id),
    );
  confirmAll();
  await page.getByRole('spinbutton', { name: 'Target' }).fill('10');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Next: Collect more for Bo' }).click();
  await expect(page.getByRole('button', { name: 'Include every name' })).toBeVisible();
  await page.getByRole('button', { name: 'Top up 1 name' }).click();
  await expect(page.getByText('There were no more pictures to be found.')).toBeVisible({ timeout: 60_000 });
  confirmAll();
  await expect(page.getByRole('button', { name: 'Next: Export the set' })).toBeVisible();
});

test('an interrupted search is offered, and goes online only when resumed', async ({ app, page, web }) => {
  web.onBing({ Ada: [web.pictures(1)] });
  const { project } = await app.open('whole');
  planSearches(project, { names: [{ label: 'Ada', wanted: 1 }], sources: ['bing'], goal: 'faces' });
  await app.engine.closeProject();
  const reopened = await app.engine.open(project.folder);
  await app.visit();
  await expect(page.getByText('A web search was left unfinished')).toBeVisible();
  await app.goTo('Search');
  await expect(page.getByText('Still to do: Ada')).toBeVisible();
  expect(web.asked).toEqual([]);

  await page
    .getByRole('region', { name: 'Unfinished search' })
    .getByRole('button', { name: 'Resume' })
    .click();
  await expect(page.getByText('1 of 1 face', { exact: true })).toBeVisible();
  expect(pausedSearches(reopened.project)).toEqual([]);
});
