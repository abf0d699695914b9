import { evenSample } from '../base/lists.ts';
import type { JobControl } from '../jobs/control.ts';
import { inBatches, inOrder } from '../jobs/in-order.ts';
import type { Project } from '../project/project.ts';
import { placeClaim } from '../project/faces/claims.ts';
import type { Workspace } from '../project/workspace.ts';
import { vectorSpace } from '../vectors/vector-space.ts';
import { stepOf } from './labels/confidence.ts';
import { chooseSubjects } from './labels/group-shots.ts';

interface FaceInPicture {
  id: number;
  pictureId: number;
  /** It has the picture's label. */
  holds: number;
  /** A model may give it the label, or take the label away. */
  free: number;
  confirmed: number;
}

type Move = { from: number; to: number };

const witnessesEach = 100;
const isFree =
  "NOT settled AND named IS NULL AND verdict IS NULL AND (state = 'unlabelled' OR (state = 'suggested' AND faces.label_id = :labelId))";

function picturesOf({ db }: Project, labelId: number): FaceInPicture[][] {
  const faces = db.rows<FaceInPicture>(
    `SELECT faces.id, picture_id AS pictureId, faces.label_id IS :labelId AS holds, ${isFree} AS free,
       state = 'confirmed' AS confirmed
     FROM pictures JOIN faces ON picture_id = pictures.id
     WHERE pictures.label_id = :labelId AND (free OR holds) ORDER BY picture_id, holds DESC, faces.id`,
    { labelId },
  );
  return [...Map.groupBy(faces, ({ pictureId }) => pictureId).values()];
}

async function movesFor(
  { project, pool }: Workspace,
  labelId: number,
  { signal }: JobControl,
): Promise<Move[]> {
  const pictures = picturesOf(project, labelId);
  const isOpen = (faces: FaceInPicture[]) => faces[0]!.holds && faces.every(({ free }) => free);
  const shots = pictures.filter((faces) => isOpen(faces) && faces.length > 1 && !faces[1]!.holds);
  if (shots.length === 0 || pictures.length < 2) return [];
  const witnesses = evenSample(pictures, witnessesEach).map((faces) =>
    isOpen(faces) ? faces : faces.filter(({ confirmed }) => confirmed),
  );

  const space = vectorSpace(project);
  const vectors = space.read([...new Set([...shots, ...witnesses].flat().map(({ id }) => id))]);
  const rowById = new Map(vectors.ids.map((id, row) => [id, row]));
  // A picture that still lacks a vector waits; storing that unsettles the label again.
  const asRows = (some: FaceInPicture[][]) =>
    some
      .filter((faces) => faces.length > 0 && faces.every(({ id }) => rowById.has(id)))
      .map((faces) => faces.map(({ id }) => rowById.get(id)!));
  const input = { vectors, shots: asRows(shots), witnesses: asRows(witnesses), margin: stepOf(space) };
  const subjects = await pool.run(chooseSubjects, input, { signal, timeoutMs: null });
  return subjects
    .map((row, index) => ({ from: vectors.ids[input.shots[index]![0]!]!, to: vectors.ids[row]! }))
    .filter(({ from, to }) => from !== to);
}

function moveLabel(project: Project, labelId: number, { from, to }: Move): void {
  // A person may have decided either face while the worker was choosing.
  const stillFree = project.db.count(
    `SELECT count(*) FROM faces WHERE id IN (:from, :to) AND (id = :from) = (label_id IS :labelId) AND ${isFree}`,
    { from, to, labelId },
  );
  if (stillFree < 2) return;
  placeClaim(project, from, null);
  placeClaim(project, to, labelId);
}

/** Runs once new faces and their vectors are stored: in group shots, moves each label to the face that looks like it. */
export async function afterImport(workspace: Workspace, control: JobControl): Promise<void> {
  const { project, pool } = workspace;
  const labelIds = project.db.values<number>('SELECT label_id FROM unsettled_labels');
  const settled = inOrder(labelIds, pool.size * 2, async (labelId) => ({
    labelId,
    moves: await movesFor(workspace, labelId, control),
  }));
  let done = 0;
  for await (const batch of inBatches(settled)) {
    project.store(() => {
      for (const { labelId, moves } of batch) {
        for (const move of moves) moveLabel(project, labelId, move);
        project.db.run('DELETE FROM unsettled_labels WHERE label_id = ?', labelId);
      }
    });
    control.report({ done: (done += batch.length), total: labelIds.length, detail: 'Checking group shots' });
  }
}
