// The project's one index. It stays in memory, follows the change log, and a large one is kept in the cache.
import { setImmediate } from 'node:timers/promises';
import { batchesOf } from '../base/lists.ts';
import type { JobControl } from '../jobs/control.ts';
import { usableCores } from '../jobs/pool.ts';
import { FaceIndex } from '../neighbours/face-index.ts';
import { withScratchFile } from '../neighbours/hand-over.ts';
import { readIndex, writeIndex } from '../neighbours/index-file.ts';
import { withTeam } from '../neighbours/team.ts';
import { changedSince, lastChange } from '../project/faces/changes.ts';
import { existingFaceIds } from '../project/faces/list.ts';
import type { Project } from '../project/project.ts';
import { vectorSpace } from './vector-space.ts';

export interface Resident {
  index: FaceIndex;
  /** The vectors that it holds, and how far it has read the change log. */
  key: string;
  change: number;
  /** The rows that have changed, until the judge has taken them in. */
  touched: Set<number>;
}

/** A smaller index is built afresh in a moment, and then depends on its faces alone, not on the order they came in. */
export const fewestRowsUpdated = 3000;
/** Beyond this share of new faces, searching afresh is as quick, and brings the centre up to date. */
const mostDrift = 0.1;
const mostUnsaved = 500;

const residents = new WeakMap<Project, Promise<Resident | undefined>>();

/** An index of those of the faces that have a vector. */
async function build(
  project: Project,
  faceIds: number[],
  { signal, report }: JobControl,
): Promise<FaceIndex> {
  const space = vectorSpace(project);
  const capacity = Math.ceil(faceIds.length * (1 + mostDrift));
  const progress: JobControl['report'] = (step) => {
    signal.throwIfAborted();
    report(step);
  };
  let index: FaceIndex | undefined;
  for (const batch of batchesOf(faceIds, 2000)) {
    const vectors = space.read(batch);
    if (vectors.ids.length > 0)
      (index ??= new FaceIndex(capacity, vectors.dimensions)).append(vectors.ids, vectors);
    progress({ done: index?.count ?? 0, total: faceIds.length, detail: 'Reading faces' });
    await setImmediate();
  }
  const threads = faceIds.length < fewestRowsUpdated ? 1 : usableCores();
  await withTeam(threads, async (team) => index?.build(team, space, progress));
  return index ?? new FaceIndex(0, 0);
}

async function renew(
  project: Project,
  earlier: Resident | undefined,
  control: JobControl,
): Promise<Resident> {
  const [space, change, file] = [vectorSpace(project), lastChange(project), project.path('cache', 'index')];
  const save = async (resident: Resident) => {
    // A full or read-only disk only costs the next start its lead.
    if (resident.index.count >= fewestRowsUpdated && project.access !== 'copy')
      await writeIndex(file, resident.index, { key: space.key, change }).catch(() => undefined);
    return resident;
  };
  const known =
    earlier ??
    (await readIndex<Pick<Resident, 'key' | 'change'>>(file).then(
      ({ index, note }): Resident => ({ index, ...note, touched: new Set() }),
      () => undefined,
    ));
  if (known?.key === space.key && known.change <= change) {
    const { index, touched } = known;
    const changed = changedSince(project, known.change, 'vector');
    if (changed.length === 0) return { ...known, change };
    if (index.count >= fewestRowsUpdated && changed.length <= Math.min(index.room, 10 * mostUnsaved)) {
      const vectors = space.read(existingFaceIds(project, changed));
      for (const row of await index.update(changed, vectors.ids, vectors)) touched.add(row);
      return changed.length > mostUnsaved ? save({ ...known, change }) : { ...known, change };
    }
  }
  const index = await build(project, existingFaceIds(project), control);
  return save({ index, key: space.key, change, touched: new Set() });
}

/** Brings the index up to date and lends it to the work. Others wait meanwhile, so the work should be short. */
export function withIndex<Result>(
  project: Project,
  control: JobControl,
  work: (resident: Resident) => Result | Promise<Result>,
): Promise<Result> {
  const renewed = (residents.get(project) ?? Promise.resolve(undefined)).then((earlier) =>
    renew(project, earlier, control),
  );
  const result = renewed.then(work);
  const isOver = Promise.allSettled([renewed, result]);
  residents.set(
    project,
    isOver.then(([outcome]) => (outcome.status === 'fulfilled' ? outcome.value : undefined)),
  );
  return result;
}

/** Gives the work a file with an index of just these faces, for a task to read. The ids must ascend. */
export function withIndexFile<Result>(
  project: Project,
  faceIds: number[],
  control: JobControl,
  work: (file: string, ids: number[]) => Promise<Result>,
): Promise<Result> {
  return withScratchFile(async (file) => {
    const write = async (index: FaceIndex) => {
      await writeIndex(file, index, null);
      return [...index.ids.subarray(0, index.count)];
    };
    const isAll = faceIds.length === project.db.count('SELECT count(*) FROM faces');
    const whole =
      isAll &&
      (await withIndex(
        project,
        control,
        async ({ index }) => !index.ids.subarray(0, index.count).includes(0) && write(index),
      ));
    return work(file, whole || (await write(await build(project, faceIds, control))));
  });
}
