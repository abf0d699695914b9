// What a taught projection gains on held-out faces, with each loss at its defaults. --only human|anime.
import type { Pool } from '../src/main/jobs/pool.ts';
import { mean } from '../src/main/learn/statistics.ts';
import type { Faces } from '../src/main/learn/teach/lesson.ts';
import { changeInErrors, lossNames, percent } from '../src/shared/learn.ts';
import { dataFiles, flags, withImported } from './curate/scratch.ts';
import { confirmCentreFaces, labelByFolder, labelledFaces, reducedTo } from './learn/lessons.ts';
import { runTrial, tryOnStrangers } from './learn/trial.ts';

const splitSeeds = flags.quick ? [0] : [0, 3, 4];
const patient = { timeoutMs: null };

function change(results: { before: number; after: number }[]): string {
  const [before, after] = [mean(results.map((one) => one.before)), mean(results.map((one) => one.after))];
  return `${percent(before)} to ${percent(after)} (${changeInErrors(before, after)})`;
}

async function measure(title: string, pool: Pool, faces: Faces): Promise<void> {
  console.log(`${title}: ${faces.samples.length} faces, the mean of ${splitSeeds.length} splits`);
  const lines = lossNames.map(async (loss) => {
    const trials = await Promise.all(
      splitSeeds.map((seed) => pool.run(runTrial, { faces, loss, seed }, patient)),
    );
    const of = (name: 'pairError' | 'namingError') =>
      change(trials.map(({ before, after }) => ({ before: before[name], after: after[name] })));
    const adopted = trials.filter(({ verdict }) => verdict === 'better').length;
    return `  ${loss}: pair errors ${of('pairError')}, wrong labels ${of('namingError')}, adopted in ${adopted}`;
  });
  console.log((await Promise.all(lines)).join('\n'));

  const labels = [...new Set(faces.samples.map(({ labelId }) => labelId))];
  const unseen = [0, 2].map((first) =>
    pool.run(
      tryOnStrangers,
      { faces, strangers: labels.filter((_, at) => [first, first + 1].includes(at % 5)) },
      patient,
    ),
  );
  console.log(
    `  labels left out of training, default loss: pair errors ${change(await Promise.all(unseen))}`,
  );
}

if (flags.only !== 'anime') {
  const files = dataFiles('lfw-people', flags.quick ? { folders: 15, each: 15 } : {});
  await withImported({ name: 'human', kind: 'human', files }, async (workspace) => {
    confirmCentreFaces(workspace.project);
    await measure(
      'lfw-people, faces reduced to 24 px',
      workspace.pool,
      await reducedTo(24, workspace, await labelledFaces(workspace)),
    );
  });
}
if (flags.only !== 'human') {
  const files = dataFiles('anime/scraped', flags.quick ? { each: 40 } : {});
  await withImported({ name: 'anime', kind: 'anime', files }, async (workspace) => {
    await labelByFolder(workspace);
    await measure('anime/scraped, labelled by keyword', workspace.pool, await labelledFaces(workspace));
  });
}
