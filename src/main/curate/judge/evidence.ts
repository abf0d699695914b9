// What folders and people have said about each face, as columns that a worker can take.
import { prominence } from '../../process/best-fit.ts';
import type { Project } from '../../project/project.ts';
import { unitsOf } from '../links/index.ts';

export type Purpose = 'tidy' | 'check' | 'suggest';

/** A row for each face, in the order of their ids. Zero is no label. */
export interface Evidence {
  ids: Int32Array;
  /** The label that the face came with, or that it competes for in a group shot. */
  claims: Int32Array;
  /** The picture, where its faces compete for one label. Otherwise zero. */
  shots: Int32Array;
  /** How strongly the face competes, going by its size and place. */
  prominences: Float32Array;
  standings: Uint8Array;
  /** The label that a person said it is not. */
  refused: Int32Array;
  /** Faces of one picture, its copies or one video track cannot vouch for each other. They share a number here. */
  units: Int32Array;
}

/** How a face came by its claim. From `decided` up, the claim is taken as true. */
export const standing = { contender: 0, given: 1, decided: 2, answered: 3 } as const;

const labelled = "state IN ('suggested', 'confirmed')";
const vouched = `${labelled} AND named IS 'vouched'`;

/** SQL for the label that a face is said to have, and for whether that is beyond doubt. */
const readings: Record<Purpose, { claim: string; isCertain: string }> = {
  // Tidy starts from what it first found, so that running it again changes nothing.
  tidy: {
    claim: `iif(keep IS 0, NULL, iif(named IS NULL, iif(instr(refused, ',' || claim_id || ','), NULL, claim_id), name_id))`,
    isCertain: 'settled',
  },
  check: { claim: `iif(${labelled}, faces.label_id, NULL)`, isCertain: vouched },
  // A model's own guesses teach it nothing.
  suggest: {
    claim: `iif(${labelled} AND confidence IS NULL, faces.label_id, NULL)`,
    isCertain: "state = 'confirmed'",
  },
};

/** The picture's label is open to its other faces until a person has placed it, even on a face that they rejected. */
const isContested = `face_count > 1 AND NOT settled AND named IS NULL AND refused = ',' AND pictures.label_id IS NOT NULL AND NOT EXISTS (
  SELECT 1 FROM faces AS other WHERE other.picture_id = pictures.id AND (other.named IS NOT NULL OR other.keep IS 0) AND other.label_id = pictures.label_id)`;

interface Row {
  row: number;
  pictureId: number;
  claim: number | null;
  isCertain: number | null;
  isAnswered: number | null;
  refused: number | null;
  contestedLabelId: number | null;
  x: number;
  y: number;
  width: number;
  height: number;
  score: number | null;
}

export function readEvidence(project: Project, purpose: Purpose, ids: Int32Array): Evidence {
  const column = () => new Int32Array(ids.length);
  const [claims, shots, refused, units] = [column(), column(), column(), column()];
  const [prominences, standings] = [new Float32Array(ids.length), new Uint8Array(ids.length)];
  const unitOf = unitsOf(project);
  const { claim, isCertain } = readings[purpose];
  const rows = project.db.each<Row>(
    `SELECT wanted.key AS row, picture_id AS pictureId, ${claim} AS claim, ${isCertain} AS isCertain,
       ${vouched} AS isAnswered, CAST(substr(refused, 2) AS INTEGER) AS refused,
       iif(${purpose === 'tidy' ? isContested : 'false'}, pictures.label_id, NULL) AS contestedLabelId,
       x / pictures.width AS x, y / pictures.height AS y,
       faces.width / pictures.width AS width, faces.height / pictures.height AS height, score
     FROM json_each(?) AS wanted CROSS JOIN faces ON faces.id = wanted.value JOIN pictures ON pictures.id = picture_id`,
    `[${ids.join()}]`,
  );
  for (const face of rows) {
    const { row, pictureId, contestedLabelId } = face;
    claims[row] = face.claim ?? contestedLabelId ?? 0;
    refused[row] = face.refused ?? 0;
    units[row] = unitOf(pictureId);
    if (face.claim !== null)
      standings[row] = face.isAnswered ? standing.answered : standing[face.isCertain ? 'decided' : 'given'];
    if (claims[row] !== contestedLabelId) continue;
    shots[row] = pictureId;
    prominences[row] = Math.max(1e-6, prominence({ box: face, score: face.score }, { width: 1, height: 1 }));
  }
  return { ids, claims, shots, prominences, standings, refused, units };
}
