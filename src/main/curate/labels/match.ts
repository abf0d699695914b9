import { evenSample } from '../../base/lists.ts';
import type { JobControl } from '../../jobs/control.ts';
import { handOver } from '../../neighbours/hand-over.ts';
import type { Project } from '../../project/project.ts';
import type { Workspace } from '../../project/workspace.ts';
import { vectorSpace, type VectorSpace } from '../../vectors/vector-space.ts';
import { fitHandedOver, type FaceRows } from './fit.ts';

export interface FaceToMatch {
  id: number;
  pictureId: number;
  labelId: number | null;
}

export interface LabelFit {
  labelId: number;
  /** On the scale of the model's similarities. */
  fit: number;
}

export const faceColumns = 'id, picture_id AS pictureId, label_id AS labelId';
const examplesEach = 90;

/** Confirmed faces, topped up with those that a folder or keyword labelled. A model's own guesses teach it nothing. */
export function examplesOf({ db }: Project): FaceToMatch[] {
  const faces = db.rows<FaceToMatch & { confirmed: number }>(
    `SELECT ${faceColumns}, state = 'confirmed' AS confirmed FROM faces
     WHERE clean AND confidence IS NULL ORDER BY id`,
  );
  return [...Map.groupBy(faces, ({ labelId }) => labelId).values()].flatMap((ofLabel) => {
    const sure = evenSample(
      ofLabel.filter(({ confirmed }) => confirmed),
      examplesEach,
    );
    return [
      ...sure,
      ...evenSample(
        ofLabel.filter(({ confirmed }) => !confirmed),
        examplesEach - sure.length,
      ),
    ];
  });
}

function rowsOf<Face extends FaceToMatch>(space: VectorSpace, faces: Face[]): [Face[], FaceRows] {
  const vectors = space.read(faces.map(({ id }) => id));
  const embedded = new Set(vectors.ids);
  const kept = faces.filter(({ id }) => embedded.has(id));
  const pictureIds = Int32Array.from(kept, ({ pictureId }) => pictureId);
  return [kept, { vectors, pictureIds, labelIds: Int32Array.from(kept, ({ labelId }) => labelId ?? 0) }];
}

/** For each face that has a vector, its likeliest labels, best first, and its own wherever that ranks. */
export async function matchLabels<Face extends FaceToMatch>(
  { project, pool }: Workspace,
  wanted: Face[],
  control: JobControl,
): Promise<[Face, LabelFit[]][]> {
  const space = vectorSpace(project);
  const [kept, faces] = rowsOf(space, wanted);
  if (kept.length === 0) return [];
  const [taught, examples] = rowsOf(space, examplesOf(project));
  if (taught.length === 0) return kept.map((face) => [face, []]);

  const { each, labelIds, fits } = await handOver(faces.vectors, (faceFile) =>
    handOver(examples.vectors, (exampleFile) =>
      pool.run(
        fitHandedOver,
        { faces: { ...faces, vectors: faceFile }, examples: { ...examples, vectors: exampleFile } },
        { ...control, timeoutMs: null, urgent: true },
      ),
    ),
  );
  return kept.map((face, row) => {
    const listed = Array.from({ length: each }, (_, at) => ({
      labelId: labelIds[row * each + at]!,
      fit: fits[row * each + at]!,
    }));
    return [face, listed.filter(({ fit }) => !Number.isNaN(fit)).sort((a, b) => b.fit - a.fit)];
  });
}
