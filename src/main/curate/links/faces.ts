// Links between faces: those of near-duplicate pictures, one drawing in two pictures, and a face held still in a track.
import { areaOf } from '../../../shared/geometry.ts';
import { batchesOf } from '../../base/lists.ts';
import { dot, rowOf } from '../../base/matrix.ts';
import type { JobControl } from '../../jobs/control.ts';
import { inOrder } from '../../jobs/in-order.ts';
import { inList } from '../../project/database.ts';
import { readEmbeddings } from '../../project/embeddings.ts';
import { getFaces } from '../../project/faces/read.ts';
import { getPicture } from '../../project/pictures.ts';
import type { Project } from '../../project/project.ts';
import { surroundingsOf } from '../../project/surroundings.ts';
import type { Workspace } from '../../project/workspace.ts';
import { currentSource } from '../../vectors/sources.ts';
import { vectorScale } from '../../vision/models/registry.ts';
import { measureSurroundings } from '../quality/measure-missing.ts';
import { linkFaces, type Pair } from './table.ts';
import { compareMiniatures, lookAtFaces, type Miniature } from './tasks.ts';

/** A face's nearest faces, nearest first, with the embedder's plain cosine similarity. */
export type CloseFaces = (faceId: number) => { id: number; similarity: number }[];

/** A copy of a face is among its very nearest neighbours. */
const facesOverlaid = 4;
const leastLikeness = 0.8;
/** How far either way in a track a frame looks for one that it repeats. */
const framesCompared = 4;

/** Pairs off the faces of two pictures, most alike first. `leeway` scales the distance that one person's faces may have. */
export function twinsIn(project: Project, pictureIds: Pair, leeway = 1): Pair[] {
  const { embedder } = project.settings;
  const [first, second] = pictureIds.map((id) =>
    readEmbeddings(
      project,
      embedder,
      project.db.values('SELECT id FROM faces WHERE picture_id = ? ORDER BY id', id),
    ),
  );
  const farthest = leeway * (1 - vectorScale(embedder).matchSimilarity);
  const taken = new Set<number>();
  return first!.ids
    .flatMap((a, row) =>
      second!.ids.map((b, other) => ({ a, b, distance: 1 - dot(rowOf(first!, row), rowOf(second!, other)) })),
    )
    .sort((x, y) => x.distance - y.distance)
    .filter(
      ({ a, b, distance }) => distance <= farthest && !taken.has(a) && !taken.has(b) && taken.add(a).add(b),
    )
    .map(({ a, b }) => [a, b]);
}

/** The pairs that have no link yet, each once, with the face of the older picture first. */
function unlinked({ db }: Project, pairs: Pair[]): Pair[] {
  const rows = db.rows<{ first: number; second: number }>(
    `SELECT DISTINCT a.id AS first, b.id AS second FROM json_each(?)
       CROSS JOIN faces a ON a.id = value ->> 0 CROSS JOIN faces b ON b.id = value ->> 1
     WHERE a.picture_id < b.picture_id AND NOT EXISTS (SELECT 1 FROM links WHERE first_face = a.id AND second_face = b.id)`,
    JSON.stringify(pairs.flatMap((pair) => [pair, pair.toReversed()])),
  );
  return rows.map(({ first, second }) => [first, second]);
}

/** A face can hold still while the rest of the frame moves. Its vector says so, and no frame is decoded. */
function linkHeldFaces(project: Project, pictureIds: number[]): void {
  const wanted = new Set(pictureIds);
  const tracks = project.db.values<string>(
    `SELECT json_group_array(id ORDER BY time, source) FROM pictures
     WHERE sequence IN (SELECT sequence FROM pictures WHERE id IN ${inList}) GROUP BY sequence`,
    JSON.stringify(pictureIds),
  );
  const held = tracks
    .map((json) => JSON.parse(json) as number[])
    .flatMap((frames) =>
      frames.flatMap((id, at) =>
        frames.slice(at + 1, at + 1 + framesCompared).map((later): Pair => [id, later]),
      ),
    )
    .flatMap((pair) => (pair.some((id) => wanted.has(id)) ? twinsIn(project, pair, 1 / 16) : []));
  for (const pair of unlinked(project, held)) {
    const [a, b] = pair.map((id) => project.db.count('SELECT width FROM faces WHERE id = ?', id));
    // Two boxes on one face differ by less than a quarter.
    linkFaces(project, pair, { kind: 'copy', lead: Number(a! > 1.25 * b!) - Number(b! > 1.25 * a!) });
  }
}

function twinsInCopies(project: Project, pictureIds: number[]): Pair[] {
  return project.db
    .rows<{ first: number; second: number }>(
      `SELECT first_id AS first, second_id AS second FROM links
       WHERE (first_id IN ${inList} OR second_id IN ${inList}) AND kind = 'copy' AND +first_face IS NULL`,
      ...[JSON.stringify(pictureIds), JSON.stringify(pictureIds)],
    )
    .flatMap(({ first, second }) => twinsIn(project, [first, second]));
}

/** One drawing turns up in posters, collages and avatars that are not copies of each other as whole pictures. */
async function repeatsOf(
  { project, pool }: Workspace,
  pictureIds: number[],
  closeFaces: CloseFaces,
): Promise<Pair[]> {
  // Two characters can be drawn on one template, and differ only in colour. So the vectors must be close too.
  const least = (1 + currentSource(project).scale.matchSimilarity) / 2 - 0.02;
  const close = project.db
    .values<number>(`SELECT id FROM faces WHERE picture_id IN ${inList}`, JSON.stringify(pictureIds))
    .flatMap((faceId) =>
      closeFaces(faceId)
        .slice(0, facesOverlaid)
        .flatMap(({ id, similarity }): Pair[] => (similarity >= least ? [[faceId, id]] : [])),
    );
  const pairs = unlinked(project, close);
  if (pairs.length === 0) return [];
  const miniatures = project.db.rows<Miniature>(
    `SELECT face_id AS id, miniature FROM face_measures WHERE face_id IN ${inList} AND miniature IS NOT NULL`,
    JSON.stringify(pairs.flat()),
  );
  const found = await pool.runPatiently(compareMiniatures, { pairs, miniatures });
  return found.flatMap(({ pair, likeness }) => (likeness >= leastLikeness ? [pair] : []));
}

async function lookAt(workspace: Workspace, pairs: Pair[], control: JobControl): Promise<void> {
  const { project, pool } = workspace;
  const faces = new Map(getFaces(project, [...new Set(pairs.flat())]).map((face) => [face.id, face]));
  const pictureIds = new Set(faces.values().map(({ pictureId }) => pictureId));
  await measureSurroundings(workspace, [...pictureIds], { ...control, report: () => undefined });
  const sidesOf = (pair: Pair) =>
    pair
      .flatMap((id) => getFaces(project, [id]))
      .map(({ pictureId, box }) => {
        const original = getPicture(project, pictureId);
        return { original, box, ...surroundingsOf(project, original) };
      });
  const looks = inOrder(pairs, pool.size * 2, async (pair) => {
    control.signal.throwIfAborted();
    const [a, b] = sidesOf(pair);
    if (!a || !b) return [];
    const { kind, lead } = await pool.runPatiently(lookAtFaces, [a, b]);
    // With the same detail, the one that is less cropped is better. Bars do not count.
    const growth = Math.log(areaOf(a.area) / areaOf(b.area));
    return [{ pair, kind, lead: lead || (Math.abs(growth) > 0.05 ? Math.sign(growth) : 0) }];
  });
  const findings = (await Array.fromAsync(looks)).flat();
  // A box may have changed meanwhile.
  const isSame = (id: number) => getFaces(project, [id])[0]?.thumbnailKey === faces.get(id)?.thumbnailKey;
  project.db.transaction(() => {
    for (const finding of findings) if (finding.pair.every(isSame)) linkFaces(project, finding.pair, finding);
  });
}

/** Without `closeFaces` it pairs only the faces of tracks and of near-duplicate pictures, and they stay new. */
export async function compareFaces(
  workspace: Workspace,
  closeFaces: CloseFaces | undefined,
  control: JobControl,
): Promise<void> {
  const { project } = workspace;
  const { db } = project;
  const fresh = db.values<number>('SELECT picture_id FROM fingerprints WHERE compared < 2 AND compared = 1');
  let done = 0;
  for (const pictureIds of batchesOf(fresh, 200)) {
    control.signal.throwIfAborted();
    db.transaction(() => linkHeldFaces(project, pictureIds));
    const repeats = closeFaces ? await repeatsOf(workspace, pictureIds, closeFaces) : [];
    await lookAt(workspace, unlinked(project, [...twinsInCopies(project, pictureIds), ...repeats]), control);
    // A picture stays new while it has a box that has yet to be measured or embedded.
    const seen = closeFaces ? pictureIds : [];
    db.run(
      `UPDATE fingerprints SET compared = 2 WHERE picture_id IN ${inList} AND NOT EXISTS (
         SELECT 1 FROM faces WHERE faces.picture_id = fingerprints.picture_id AND NOT (
           EXISTS (SELECT 1 FROM face_measures WHERE face_id = faces.id) AND
           EXISTS (SELECT 1 FROM embeddings WHERE face_id = faces.id AND model = ?)))`,
      ...[JSON.stringify(seen), project.settings.embedder],
    );
    control.report({
      done: (done += pictureIds.length),
      total: fresh.length,
      detail: 'Looking for repeated faces',
    });
  }
}
