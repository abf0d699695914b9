import sharp from 'sharp';
import { seededRandom } from '../../src/main/base/random.ts';
import { cast } from '../../src/main/sample/cast.ts';
import { drawPortrait } from '../../src/main/sample/draw-scenes.ts';
import { expect } from './fixtures.ts';
import { followGuidedPath, judgeExport, serveResults } from './guided-path.ts';
import { test } from './web.ts';

// bench/guided-path.ts takes the same path with 40 names and real pictures.
test('a list of names becomes a clean, balanced export by doing what the window offers', async ({
  app,
  page,
  web,
}) => {
  test.slow();
  const random = seededRandom(3);
  const listed = cast.slice(0, 3);
  const resultsFor = (index: number) =>
    Array.from({ length: 20 }, (_, place) => {
      // Every fourth is wrong: by turns the next on the list, and someone who is not on it.
      const character = cast[place % 4 < 3 ? index : place % 8 === 3 ? (index + 1) % 3 : index + 3];
      const { svg } = drawPortrait(random, '', '', character);
      return { who: character.name, read: () => sharp(Buffer.from(svg)).jpeg().toBuffer() };
    });
  const recognise = serveResults(web, new Map(listed.map(({ name }, index) => [name, resultsFor(index)])));

  await app.visit();
  page.setDefaultTimeout(120_000);
  const { actions, folder } = await followGuidedPath(
    page,
    listed.map(({ name }) => name),
    10,
    recognise,
  );

  const { purity, facesOfEach, trainingFilesOfEach } = judgeExport(folder, recognise);
  expect(purity).toBe(1);
  expect(facesOfEach).toHaveLength(3);
  for (const faces of facesOfEach) expect([9, 10]).toContain(faces);
  expect(new Set(trainingFilesOfEach).size).toBe(1);
  expect(actions.reduce((sum, { count }) => sum + count, 0)).toBeLessThan(25);
});
