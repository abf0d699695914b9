// What sources and people have said about each face. The model's own judgements are no part of it.
import { DisjointSets } from '../../base/disjoint-sets.ts';
import { prominence } from '../../process/best-fit.ts';
import type { FaceIndex } from '../../neighbours/face-index.ts';
import { unitsOf } from '../links/index.ts';
import { inList } from '../../project/database.ts';
import { givenLabel } from '../../project/faces/sql.ts';
import type { Project } from '../../project/project.ts';

/** How a face came by its claim. From `settled` up, the claim is taken as true. */
export const standing = { contender: 0, given: 1, settled: 2, vouched: 3 } as const;

/** A column for each thing known, with the rows of the index. Zero is none. */
export interface Evidence {
  /** The label that the face came with, was given, or competes for in a group shot. */
  claims: Int32Array;
  /** Its part in that claim: all of it, unless it competes, and then by its size and place. */
  shares: Float32Array;
  standings: Uint8Array;
  refused: Map<number, number[]>;
  pictures: Int32Array;
  /** Two faces of one picture or video frame are two people. */
  frames: Int32Array;
  /** The faces of one track are one person. */
  tracks: Int32Array;
  /** For each track, those that were seen beside it. */
  companions: Map<number, Set<number>>;
  /** Faces of one picture, its copies and its moment cannot vouch for each other. */
  units: Int32Array;
  /** The numbers given to frames and tracks. */
  numbers: Map<string, number>;
}

export function emptyEvidence(rows: number): Evidence {
  const column = () => new Int32Array(rows);
  return {
    ...{ claims: column(), pictures: column(), frames: column(), tracks: column(), units: column() },
    ...{ shares: new Float32Array(rows), standings: new Uint8Array(rows) },
    ...{ refused: new Map(), companions: new Map(), numbers: new Map() },
  };
}

interface Said {
  id: number;
  pictureId: number;
  pictureLabelId: number | null;
  claim: number | null;
  standing: number;
  /** A person or an annotation has had a say on who it is. */
  isClosed: number;
  labelId: number | null;
  refused: string;
  frame: string | null;
  track: string | null;
  companions: string | null;
  x: number;
  y: number;
  width: number;
  height: number;
  score: number | null;
}

const selectSaid = `
  SELECT faces.id, picture_id AS pictureId, pictures.label_id AS pictureLabelId, iif(keep IS 0, NULL, ${givenLabel}) AS claim,
    1 + settled + (named IS 'vouched') AS standing, settled OR named IS NOT NULL OR keep IS 0 AS isClosed,
    ${givenLabel} AS labelId, refused, video || ' ' || time AS frame, sequence AS track,
    (SELECT group_concat(sequence, char(10)) FROM frame_faces WHERE picture_id = pictures.id) AS companions,
    x / pictures.width AS x, y / pictures.height AS y,
    faces.width / pictures.width AS width, faces.height / pictures.height AS height, score
  FROM pictures CROSS JOIN faces ON picture_id = pictures.id`;

function takePicture(evidence: Evidence, index: FaceIndex, faces: Said[]): void {
  const { pictureId, pictureLabelId, frame, track, companions } = faces[0]!;
  const numberOf = (key: string) =>
    evidence.numbers.get(key) ?? evidence.numbers.set(key, evidence.numbers.size + 1).size;
  for (const other of companions?.split('\n') ?? []) {
    const pair = [track, other].map((key) => numberOf(`track ${key}`));
    for (const [a, b] of [pair, pair.toReversed()])
      evidence.companions.set(a!, (evidence.companions.get(a!) ?? new Set<number>()).add(b!));
  }
  // The picture's label is open to all its faces until a person has placed it, even on a face that they rejected.
  const isOpen =
    pictureLabelId !== null && !faces.some((face) => face.isClosed && face.labelId === pictureLabelId);
  const mayHaveIt = ({ isClosed, claim, refused }: Said) =>
    isOpen &&
    !isClosed &&
    (claim ?? pictureLabelId) === pictureLabelId &&
    !refused.includes(`,${pictureLabelId},`);
  const weightOf = (face: Said) =>
    Math.max(1e-6, prominence({ box: face, score: face.score }, { width: 1, height: 1 }));
  const total = faces.reduce((sum, face) => sum + (mayHaveIt(face) ? weightOf(face) : 0), 0);
  for (const face of faces) {
    const row = index.rowOf(face.id);
    if (row < 0) continue;
    const competes = faces.length > 1 && mayHaveIt(face);
    evidence.claims[row] = (competes ? pictureLabelId : face.claim) ?? 0;
    evidence.shares[row] = competes ? weightOf(face) / total : Number(face.claim !== null);
    evidence.standings[row] = face.claim === null ? standing.contender : face.standing;
    if (face.refused === ',') evidence.refused.delete(row);
    else evidence.refused.set(row, face.refused.slice(1, -1).split(',').map(Number));
    evidence.pictures[row] = pictureId;
    evidence.frames[row] = frame === null ? -pictureId : numberOf(`frame ${frame}`);
    evidence.tracks[row] = track !== null && faces.length === 1 ? numberOf(`track ${track}`) : 0;
  }
}

/** Reads what is said of the faces in these pictures. Returns their rows. */
export function readEvidence(
  { db }: Project,
  evidence: Evidence,
  index: FaceIndex,
  pictureIds: number[],
): number[] {
  const faces = db.rows<Said>(`${selectSaid} WHERE pictures.id IN ${inList}`, JSON.stringify(pictureIds));
  for (const ofPicture of Map.groupBy(faces, ({ pictureId }) => pictureId).values())
    takePicture(evidence, index, ofPicture);
  return faces.map(({ id }) => index.rowOf(id)).filter((row) => row >= 0);
}

/** Reads the links anew. Returns the rows whose unit has gained or lost a face. */
export function readUnits(project: Project, evidence: Evidence, { ids, count }: FaceIndex): number[] {
  const { units, pictures, tracks, companions } = evidence;
  const [unitOf, changed] = [unitsOf(project), new Set<number>()];
  // Tracks that were seen together are judged together.
  const [shots, unitsOfTracks] = [new DisjointSets<number>(), new Map<number, number>()];
  for (let row = 0; companions.size > 0 && row < count; row++)
    if (ids[row] && companions.has(tracks[row]!)) unitsOfTracks.set(tracks[row]!, unitOf(pictures[row]!));
  for (const [track, unit] of unitsOfTracks)
    shots.join([unit, ...[...companions.get(track)!].flatMap((other) => unitsOfTracks.get(other) ?? [])]);
  for (let row = 0; row < count; row++) {
    const unit = ids[row] ? shots.rootOf(unitOf(pictures[row]!)) : units[row]!;
    if (unit === units[row]) continue;
    changed.add(units[row]!).add(unit);
    units[row] = unit;
  }
  const rows: number[] = [];
  for (let row = 0; changed.size > 0 && row < count; row++) if (changed.has(units[row]!)) rows.push(row);
  return rows;
}
