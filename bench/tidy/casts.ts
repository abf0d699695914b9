// The casts that the tidy and neighbourhood benchmarks share, each with a degraded copy of every ninth picture.
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { evenSample } from '../../src/main/base/lists.ts';
import { updateLinks } from '../../src/main/curate/links/index.ts';
import { measureMissing } from '../../src/main/curate/quality/measure-missing.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import type { Workspace } from '../../src/main/project/workspace.ts';
import { makeCopies } from '../curate/copies.ts';
import { dataFiles, flags, folderOf, keptPath, withImported } from '../curate/scratch.ts';
import { centreFaces } from '../curate/truth.ts';

export interface CastPicture {
  id: number;
  /** Who it shows. */
  name: string;
  /** Its own id, unless it is a copy. */
  originalId: number;
  /** The face nearest its centre, which is taken to be that person's. */
  faceId: number | undefined;
}

export interface Cast {
  name: string;
  kind: 'anime' | 'human';
  folder: string;
}

/** So that no lead character outweighs the rest of a cast. */
const mostEach = 60;

/** Each series of `anime/casts` and `anime/more-casts`, then `lfw-people`. `--only` takes their names, with commas. */
export function chosenCasts(): Cast[] {
  const series = ['anime/casts', 'anime/more-casts'].flatMap((set) =>
    readdirSync(join(flags.data, set), { withFileTypes: true })
      .filter((entry) => entry.isDirectory())
      .map(({ name }): Cast => ({ name, kind: 'anime', folder: `${set}/${name}` })),
  );
  const all: Cast[] = [...series, { name: 'lfw-people', kind: 'human', folder: 'lfw-people' }];
  return flags.only?.split(',').flatMap((name) => all.filter((cast) => cast.name === name)) ?? all;
}

/** Runs the work on a fresh, unlabelled project of the cast. */
export async function withCast<Result>(
  { name, kind, folder }: Cast,
  work: (workspace: Workspace, pictures: CastPicture[]) => Promise<Result>,
): Promise<Result> {
  const byPerson = Map.groupBy(dataFiles(folder), folderOf);
  const originals = [...byPerson.values()].flatMap((files) => evenSample(files, mostEach));
  const copies = await makeCopies(
    originals.filter((_, index) => index % 9 === 4),
    keptPath(`${basename(folder)}-copies`),
  );
  const originalOf = new Map(copies.map(({ file, original }) => [file, original]));
  const prepare = async (workspace: Workspace) => {
    await updateLinks(workspace, undefined, unwatched);
    await measureMissing(workspace, false, unwatched);
  };
  return withImported({ name, kind, files: [...originals, ...originalOf.keys()], prepare }, (workspace) => {
    const { project } = workspace;
    const rows = project.db.rows<{ id: number; source: string }>(
      'SELECT id, source FROM pictures ORDER BY source',
    );
    const idOf = new Map(rows.map(({ id, source }) => [source, id]));
    const faceOf = new Map(centreFaces(project).map(({ id, pictureId }) => [pictureId, id]));
    const pictures = rows.map(({ id, source }) => {
      const original = originalOf.get(source) ?? source;
      return { id, name: folderOf(original), originalId: idOf.get(original) ?? id, faceId: faceOf.get(id) };
    });
    return work(workspace, pictures);
  });
}
