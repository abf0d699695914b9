// Links between whole pictures: near-duplicates, frames of one shot, and a dataset's augmented copies.
import { fileNameOf } from '../../../shared/text.ts';
import { batchesOf } from '../../base/lists.ts';
import { dot, rowOf, type Matrix } from '../../base/matrix.ts';
import type { JobControl } from '../../jobs/control.ts';
import { inOrder } from '../../jobs/in-order.ts';
import { findNeighbours } from '../../neighbours/index.ts';
import { forEachPicture } from '../../process/for-each-picture.ts';
import { inList } from '../../project/database.ts';
import type { Project } from '../../project/project.ts';
import type { Workspace } from '../../project/workspace.ts';
import { twinsIn, type CloseFaces } from './faces.ts';
import { linkPictures, type Pair } from './table.ts';
import { compareMiniatures, takeFingerprint, type Miniature } from './tasks.ts';

const candidatesEach = 12;
/** How alike the outlines must be of any two pictures that are overlaid, and of two that were added in a row. */
const leastSimilarity = { any: 0.9, inARow: 0.7 };
const mostSearchedWhole = 20_000;
const leastLikeness = 0.9;
const leastStillShare = 0.25;

function fingerprintMissing(workspace: Workspace, control: JobControl): Promise<void> {
  const { project, pool } = workspace;
  // The newest come first, so the search ends as soon as it has them all.
  const missing = project.db.values<number>(
    `SELECT id FROM pictures WHERE NOT EXISTS (SELECT 1 FROM fingerprints INDEXED BY outlines WHERE picture_id = id)
     ORDER BY id DESC LIMIT (SELECT count(*) FROM pictures) - (SELECT count(*) FROM fingerprints)`,
  );
  return forEachPicture(
    workspace,
    {
      detail: 'Looking at pictures',
      pictureIds: missing.reverse(),
      compute: (original) => pool.runPatiently(takeFingerprint, original),
      store({ id }, { fileSize, outline, miniature }) {
        const bytes = Buffer.from(outline.buffer, outline.byteOffset, outline.byteLength);
        project.db.run(
          'INSERT OR IGNORE INTO fingerprints VALUES (?, 0, ?, ?, ?)',
          id,
          fileSize,
          bytes,
          miniature,
        );
      },
    },
    control,
  );
}

/** SQLite joins the rows, which is many times quicker. */
function readOutlines({ db }: Project, ids: number[]): Matrix {
  const rowBytes = db.count('SELECT length(outline) FROM fingerprints LIMIT 1');
  const bytes = new Uint8Array(rowBytes * ids.length);
  batchesOf(ids, 5000).forEach((some, batch) => {
    const joined = db.value<Buffer>(
      `SELECT CAST(group_concat(outline, '') AS BLOB)
       FROM json_each(?) CROSS JOIN fingerprints INDEXED BY outlines ON picture_id = value`,
      JSON.stringify(some),
    );
    bytes.set(joined!, batch * 5000 * rowBytes);
  });
  return { data: new Float32Array(bytes.buffer), dimensions: rowBytes / Float32Array.BYTES_PER_ELEMENT };
}

/** The older pictures to search, the newest first. Among very many, only the last and those with a close face. */
function olderPictures({ db }: Project, fresh: number[], closeFaces?: CloseFaces): number[] {
  const isFresh = new Set(fresh);
  const newest = (count: number) =>
    db.values<number>(
      'SELECT picture_id FROM fingerprints INDEXED BY outlines ORDER BY 1 DESC LIMIT ?',
      count,
    );
  if (!closeFaces || fresh.length > mostSearchedWhole) return newest(-1).filter((id) => !isFresh.has(id));
  const close = db
    .values<number>(`SELECT id FROM faces WHERE picture_id IN ${inList}`, JSON.stringify(fresh))
    .flatMap((faceId) => closeFaces(faceId).map(({ id }) => id));
  const others = db.values<number>(
    `SELECT picture_id FROM faces JOIN fingerprints USING (picture_id) WHERE id IN ${inList}`,
    JSON.stringify(close),
  );
  return [...new Set([...newest(fresh.length + mostSearchedWhole), ...others]).difference(isFresh)];
}

/** Gives the pairs worth overlaying for each of the first `count` pictures. */
async function candidatesFor(
  { project, pool }: Workspace,
  ids: number[],
  count: number,
  control: JobControl,
) {
  const outlines = readOutlines(project, ids);
  const report: JobControl['report'] = (progress) =>
    control.report({ ...progress, detail: 'Sorting pictures' });
  const found = await findNeighbours(pool, outlines, candidatesEach, { ...control, report }, count);
  const nearTo = (row: number) =>
    found.indices
      .subarray(row * found.k, (row + 1) * found.k)
      .filter((_, rank) => found.similarities[row * found.k + rank]! >= leastSimilarity.any);
  return (row: number): Pair[] => {
    const others = new Set(nearTo(row).filter((other) => other > row || !nearTo(other).includes(row)));
    if (row + 1 < ids.length && dot(rowOf(outlines, row), rowOf(outlines, row + 1)) >= leastSimilarity.inARow)
      others.add(row + 1);
    return [...others].map((other) => [ids[other]!, ids[row]!]);
  };
}

/** Stills of one size from one folder, whose names differ only in numbers and which show the same person. */
function areOneSeries(project: Project, pair: Pair): boolean {
  const [first, second] = project.db
    .values<string>(
      `SELECT width || 'x' || height || '/' || source FROM pictures WHERE id IN (?, ?) AND sequence IS NULL`,
      ...pair,
    )
    .map((name) => name.replace(/[^/\\]+$/, (file) => file.replace(/\d+/g, '0')));
  return first !== undefined && first === second && twinsIn(project, pair).length > 0;
}

/** Roboflow's `photo_jpg.rf.HASH.jpg`, and our own `photo_1_balancing_2.jpg`. */
const copyEnding = /\.rf\..+$|_rf_[\da-f]{32}.*$|_balancing_\d+(?=\.\w+$)/;

/** Augmented copies may be turned too far to pass for near-duplicates, but their names still tell their original. */
function linkByName(project: Project): void {
  const { db } = project;
  if (!db.value("SELECT 1 FROM pictures WHERE source GLOB '*[._]rf[._]*' OR instr(source, '_balancing_')"))
    return;
  const pictures = db
    .rows<{ id: number; source: string; labelId: number | null }>(
      'SELECT id, source, label_id AS labelId FROM pictures',
    )
    .map((picture) => ({ ...picture, name: fileNameOf(picture.source) }));
  // Every label's folder may have a `1.jpg` of its own.
  const families = Map.groupBy(
    pictures,
    ({ name, labelId }) => `${labelId} ${name.replace(copyEnding, '').replaceAll('.', '_')}`,
  );
  for (const [first, ...others] of families.values())
    if ([first!, ...others].some(({ name }) => copyEnding.test(name)))
      for (const { id } of others) linkPictures(project, [first!.id, id], 'variant');
}

export async function comparePictures(
  workspace: Workspace,
  closeFaces: CloseFaces | undefined,
  control: JobControl,
): Promise<void> {
  const { project, pool } = workspace;
  const { db } = project;
  await fingerprintMissing(workspace, control);
  const fresh = db.values<number>(
    'SELECT picture_id FROM fingerprints WHERE compared < 2 AND compared = 0 ORDER BY 1 DESC',
  );
  if (fresh.length === 0) return;

  const ids = fresh.concat(olderPictures(project, fresh, closeFaces));
  const candidatesOf = await candidatesFor(workspace, ids, fresh.length, control);
  const compared = inOrder(batchesOf([...fresh.keys()], 100), pool.size * 2, async (rows) => {
    const pairs = rows.flatMap(candidatesOf);
    const miniatures = db.rows<Miniature>(
      `SELECT picture_id AS id, miniature FROM fingerprints WHERE picture_id IN ${inList}`,
      JSON.stringify(pairs.flat()),
    );
    const found =
      pairs.length === 0
        ? []
        : await pool.run(compareMiniatures, { pairs, miniatures }, { signal: control.signal });
    return { found, done: rows.at(-1)! + 1 };
  });
  for await (const { found, done } of compared) {
    db.transaction(() => {
      for (const { pair, likeness, still } of found) {
        if (likeness >= leastLikeness) linkPictures(project, pair, 'copy');
        else if (still >= leastStillShare && areOneSeries(project, pair))
          linkPictures(project, pair, 'moment');
      }
    });
    control.report({ done, total: fresh.length, detail: 'Comparing pictures' });
  }
  db.transaction(() => {
    linkByName(project);
    db.run(`UPDATE fingerprints SET compared = 1 WHERE picture_id IN ${inList}`, JSON.stringify(fresh));
  });
}
