// Whether tidy tells a sprite's expressions from its copies, and keeps the better copy.
import { unitsOf } from '../src/main/curate/links/index.ts';
import { tidy } from '../src/main/curate/tidy/tidy.ts';
import { unwatched } from '../src/main/jobs/control.ts';
import { makeCopies } from './curate/copies.ts';
import { dataFiles, folderOf, keptPath, share, withImported } from './curate/scratch.ts';

const sprites = dataFiles('anime/more-casts/fire-emblem-three-houses');
const copies = await makeCopies(
  sprites.filter((_, at) => at % 4 === 0),
  keptPath('sprite-copies'),
);
const files = [...sprites, ...copies.map(({ file }) => file)];

await withImported({ name: 'variants', kind: 'anime', files }, async (workspace) => {
  await tidy(workspace, {}, unwatched);
  const pictures = workspace.project.db.rows<{ id: number; source: string; unfit: string | null }>(
    `SELECT pictures.id, source, unfit, max(faces.width)
     FROM pictures JOIN faces ON picture_id = pictures.id GROUP BY pictures.id`,
  );
  const bySource = new Map(pictures.map((picture) => [picture.source, picture]));
  const isCopy = (file: string) => bySource.get(file)?.unfit === 'duplicate';
  const found = copies.filter(({ original, file }) => isCopy(original) || isCopy(file));
  const standsIn = new Set(copies.flatMap(({ original, file }) => (isCopy(file) ? [] : original)));
  const lost = sprites.filter((file) => isCopy(file) && !standsIn.has(file));
  console.log(`expressions kept: ${share(sprites.length - lost.length, sprites.length)}`);
  console.log(`copies found: ${share(found.length, copies.length)}`);
  for (const [recipe, some] of Map.groupBy(found, ({ recipe }) => recipe))
    console.log(
      `  ${recipe}, the original kept: ${share(some.filter(({ original }) => !isCopy(original)).length, some.length)}`,
    );

  const unitOf = unitsOf(workspace.project);
  const units = Map.groupBy(
    sprites.flatMap((file) => bySource.get(file) ?? []),
    ({ id }) => unitOf(id),
  );
  const mixed = [...units.values()].filter(
    (unit) => new Set(unit.map(({ source }) => folderOf(source))).size > 1,
  );
  console.log(`${units.size} units, of which ${mixed.length} hold two characters`);
});
