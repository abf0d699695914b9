import { Season } from '../../src/main/intake/videos/season.ts';
import { writeInto } from '../support/pictures.ts';
import { expect, expectAccessible, test } from './fixtures.ts';

test('a folder of episodes shows how far each has got, and the time left', async ({ app, page }) => {
  const { jobs } = await app.open('anime');
  const files = [1, 2, 3].map((number) => writeInto(app.folder, `Episode ${number}.mkv`, 'of one size'));
  const season = new Season(files.map((file) => ({ source: file, file })));
  season.next({ hasFailed: false });
  season.report({ done: 0, total: 1440 }, 0);
  await app.goTo('Add');
  const ended = Promise.withResolvers<undefined>();
  jobs.start({ kind: 'import', title: 'Adding pictures' }, ({ report, signal }) => {
    signal.addEventListener('abort', () => ended.resolve(undefined));
    report(season.report({ done: 360, total: 1440 }, 60_000));
    return ended.promise;
  });

  const videos = page.getByRole('region', { name: 'Videos' });
  await expect(videos).toContainText('7 min left in all');
  await expect(videos.getByRole('listitem')).toHaveText([/1.mkv\s*Done$/, /Done in 3 min/, /Done in 7 min/]);
  await expect(videos.getByRole('progressbar', { name: 'Episode 2.mkv' })).toHaveAttribute(
    'aria-valuenow',
    '25',
  );
  await expectAccessible(page);
  ended.resolve(undefined);
  await expect(videos).toBeHidden();
});
