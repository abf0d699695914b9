// Recall and precision of near-duplicates on altered copies of anime/scraped, and false alarms on lfw-people.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DisjointSets } from '../src/main/base/disjoint-sets.ts';
import { unitsOf, updateLinks } from '../src/main/curate/links/index.ts';
import { unwatched } from '../src/main/jobs/control.ts';
import { findPictureId, getPictures } from '../src/main/project/pictures.ts';
import type { Workspace } from '../src/main/project/workspace.ts';
import { fileNameOf } from '../src/shared/text.ts';
import { makeCopies } from './curate/copies.ts';
import { pairCounts } from './curate/pairs.ts';
import { dataFiles, flags, keptPath, share, withImported } from './curate/scratch.ts';
// Pictures that the searches themselves returned twice. Model-labelled, by looking at every close pair.
import repeats from './curate/scraped-repeats.json' with { type: 'json' };

/** The pictures that must share a split. */
async function linkedSets(workspace: Workspace): Promise<number[][]> {
  await updateLinks(workspace, undefined, unwatched);
  const ids = workspace.project.db.values<number>('SELECT id FROM pictures');
  return [...Map.groupBy(ids, unitsOf(workspace.project)).values()].filter((set) => set.length > 1);
}

const asWholePictures = { kind: 'whole', embedder: 'colour-histogram' } as const;
const originals = dataFiles('anime/scraped', flags.quick ? { each: 20 } : {});
const copies = await makeCopies(originals, keptPath(`copies-${originals.length}`));
const files = [...originals, ...copies.map(({ file }) => file)];

await withImported({ name: 'duplicates', files, ...asWholePictures }, async (workspace) => {
  const sets = await linkedSets(workspace);
  const setOf = new Map(sets.flatMap((set, index) => set.map((id) => [id, index])));
  const idOf = (file: string) =>
    findPictureId(workspace.project, createHash('sha256').update(readFileSync(file)).digest('hex')) ?? 0;

  const families = new DisjointSets<number>();
  const outcomes = copies.map(({ original, file, recipe }) => {
    const [a, b] = [idOf(original), idOf(file)];
    families.join([a, b]);
    return { recipe, found: setOf.has(a) && setOf.get(a) === setOf.get(b) };
  });
  for (const pair of repeats) {
    const both = pair.map((name) => join(flags.data, 'anime/scraped', name));
    if (both.every((file) => originals.includes(file))) families.join(both.map(idOf));
  }

  const recall = (some: typeof outcomes) => share(some.filter(({ found }) => found).length, some.length);
  for (const [recipe, some] of Map.groupBy(outcomes, ({ recipe }) => recipe))
    console.log(`${recipe}: ${recall(some)}`);
  const pairs = pairCounts([...setOf].map(([id, group]) => ({ group, truth: families.rootOf(id) })));
  console.log(`recall: ${recall(outcomes)}, target 0.95`);
  console.log(`pair precision: ${share(pairs.right, pairs.found)}, target 0.98`);
});

const people = dataFiles('lfw-people', flags.quick ? { folders: 5 } : {});
await withImported({ name: 'people-whole', files: people, ...asWholePictures }, async (workspace) => {
  const sets = await linkedSets(workspace);
  console.log(`sets among ${people.length} pictures of lfw-people: ${sets.length}`);
  for (const set of sets)
    console.log(
      `  ${getPictures(workspace.project, set)
        .map(({ source }) => fileNameOf(source))
        .join(' ')}`,
    );
});
