// From a list of names to a balanced export in the real window, with a quarter of the search results wrong.
// `--quick` takes 4 names, and `--keep FOLDER` leaves the project and the export there.
import { chromium } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { Engine } from '../src/main/api/engine.ts';
import { seededRandom, shuffled } from '../src/main/base/random.ts';
import { startServer } from '../src/main/server/server.ts';
import { followGuidedPath, judgeExport, serveResults, type Result } from '../tests/app/guided-path.ts';
import { startStandIn } from '../tests/collect/stand-in.ts';
import { browserOptions } from '../tests/support/browser.ts';
import { picturesIn } from './detect/data.ts';
import { isQuick, scratchFolder } from './support/timing.ts';

const [nameCount, wanted] = isQuick ? [4, 12] : [40, 32];
const [rightResults, wrongResults] = [45, 15];

/** The characters with the most pictures. Of the wrong results, half show another of them and half someone unlisted. */
function searchResults(): Map<string, Result[]> {
  const random = seededRandom(1);
  const pictures = picturesIn('anime/casts').map((file): Result => ({
    who: `${basename(dirname(file))} ${basename(dirname(dirname(file)))}`,
    read: () => readFileSync(file),
  }));
  const characters = [...Map.groupBy(shuffled(pictures, random), ({ who }) => who)].sort(
    (a, b) => b[1].length - a[1].length,
  );
  const listed = characters.slice(0, nameCount);
  const pools = [
    listed.flatMap(([, own]) => own.slice(rightResults, rightResults + wrongResults)),
    characters.slice(nameCount).flatMap(([, own]) => own),
  ].map((pool) => shuffled(pool, random));

  const takeOther = (name: string, pool: Result[]): Result =>
    pool.splice(
      pool.findIndex(({ who }) => who !== name),
      1,
    )[0]!;
  return new Map(
    listed.map(([name, own]) => {
      const wrong = Array.from({ length: wrongResults }, (_, index) => takeOther(name, pools[index % 2]!));
      return [name, shuffled([...own.slice(0, rightResults), ...wrong], random)];
    }),
  );
}

const { keep } = parseArgs({ options: { keep: { type: 'string' }, quick: { type: 'boolean' } } }).values;
const web = await startStandIn();
Object.assign(process.env, web.environment, { FACESET_HOME: keep ? resolve(keep) : scratchFolder() });
const results = searchResults();
const recognise = serveResults(web, results);
const engine = new Engine('a benchmark');
const server = await startServer(engine);
const browser = await chromium.launch(browserOptions());
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, locale: 'en-US' });
  page.setDefaultTimeout(30 * 60_000);
  await page.goto(server.url);
  const began = performance.now();
  const { actions, folder } = await followGuidedPath(
    page,
    [...results.keys()],
    wanted,
    recognise,
    ({ step, count, seconds }) => console.log(`${step}: ${count} actions, ${seconds.toFixed(0)} s`),
  );
  const minutes = (performance.now() - began) / 60_000;

  const { purity, facesOfEach, trainingFilesOfEach } = judgeExport(folder, recognise);
  const sum = (counts: number[]): number => counts.reduce((total, count) => total + count, 0);
  const span = (counts: number[]): string => `${Math.min(...counts)} to ${Math.max(...counts)}`;
  console.table({
    actions: sum(actions.map(({ count }) => count)),
    minutes: minutes.toFixed(1),
    purity: `${(100 * purity).toFixed(1)}%`,
    labels: facesOfEach.length,
    faces: sum(facesOfEach),
    'faces of each': span(facesOfEach),
    'training files of each': span(trainingFilesOfEach),
  });
} finally {
  await browser.close();
  await server.close();
  await engine.stop();
  await web.close();
}
