// The best faces of a name. Each has a cost, and the cheapest is taken next. Doubt and flaws cost whole grades, which
// nothing else outweighs; within a grade, a face grows dearer as others like it are taken.
import { flawsFor, type Flaw } from '../../shared/flaws.ts';
import { median, type Point } from '../../shared/geometry.ts';
import { dot, meanVector, rowOf } from '../base/matrix.ts';
import { inList } from '../project/database.ts';
import type { Project } from '../project/project.ts';
import { tagsOf, vocabularyOf } from '../project/tags.ts';
import { vectorSpace } from '../vectors/vector-space.ts';
import { facesWithFlaw } from './quality/flawed.ts';

interface Row {
  id: number;
  settled: number;
  unsure: number;
  chance: number | null;
  size: number;
  landmarks: string | null;
  sharpness: number | null;
  highlights: number | null;
  video: string | null;
  sequence: string | null;
}

interface Contender {
  id: number;
  vector?: Float32Array;
  /** The part of its cost that does not depend on the others taken. */
  cost: number;
  /** What it adds to the choice, such as a profile or an episode, with the worth of each. */
  traits: [name: string, worth: number][];
  /** Its likeness to the nearest of the first `compared` faces taken. */
  nearest: number;
  compared: number;
}

const grade = 100;
/** A tight portrait counts as cut off, and a blink is still a sound picture. Any other flaw costs two grades. */
const slightFlaws: Flaw[] = ['cut-off', 'closed-eyes'];
/** In the unit of likeness, by which a near copy and a new view of one face differ by about 0.4. */
const worths = { tag: 0.25, pose: 0.15, episode: 0.2, shot: 0.15, light: 0.1, sharpness: 0.15, size: 0.15 };

/** A wrong face does more harm than a flawed one, and a slight doubt less. */
function doubtOf({ settled, unsure, chance }: Row, isOutlier: boolean): number {
  if (settled) return 0;
  if (unsure) return 20 * grade;
  if (chance === null) return isOutlier ? 10 * grade : 0;
  return (chance < 0.8 ? 10 * grade : chance < 0.95 ? grade : 0) + 2 * (1 - chance);
}

/** Which way the nose points, where the detector marked it. */
function poseOf(landmarks: string | null): number | null {
  const [left, right, nose] = JSON.parse(landmarks ?? '[]') as Point[];
  if (!left || !right || !nose) return null;
  const along = (nose.x - left.x) / (right.x - left.x || 1);
  return along < 0.3 ? -1 : along > 0.7 ? 1 : 0;
}

function traitsOf({ id, landmarks, highlights, video, sequence }: Row, tags: string[]): Contender['traits'] {
  const light = highlights === null ? null : Math.floor(highlights * 4.99);
  const kinds = { pose: poseOf(landmarks), light, episode: video, shot: sequence ?? id };
  return [
    ...(['pose', 'light', 'episode', 'shot'] as const).map((kind): [string, number] => [
      `${kind} ${kinds[kind]}`,
      worths[kind],
    ]),
    ...tags.map((tag): [string, number] => [`tag ${tag}`, worths.tag]),
  ];
}

function contendersAmong(project: Project, ids: number[]): Contender[] {
  const rows = project.db.rows<Row>(
    `SELECT faces.id, settled, unsure, chance, max(faces.width, faces.height) AS size, landmarks,
       sharpness, highlights, video, sequence
     FROM faces JOIN pictures ON pictures.id = picture_id LEFT JOIN face_measures ON face_id = faces.id
     WHERE faces.id IN ${inList} ORDER BY faces.id`,
    JSON.stringify(ids),
  );
  const flawed = flawsFor(project.settings.kind).map((flaw) => ({
    cost: (slightFlaws.includes(flaw) ? 1 : 2) * grade,
    ids: new Set(facesWithFlaw(project, flaw, { among: ids }).map(({ id }) => id)),
  }));
  const wanted = new Set(vocabularyOf(project).flatMap(({ tag, wanted }) => (wanted ? tag : [])));
  const tags = tagsOf(project, ids);
  const matrix = vectorSpace(project).read(ids);
  const vectors = new Map(matrix.ids.map((id, row) => [id, rowOf(matrix, row)]));
  const centre = meanVector(matrix);
  const usualFit = median([...vectors.values()].map((vector) => dot(vector, centre)));
  const merits = (['sharpness', 'size'] as const).map((name) => {
    const usual = median(rows.flatMap((row) => row[name] ?? [])) || 1;
    return (row: Row) => worths[name] * Math.min(1.5, (row[name] ?? usual) / usual);
  });

  return rows.map((row) => {
    const vector = vectors.get(row.id);
    const fit = vector ? dot(vector, centre) : 0;
    const costs = [
      doubtOf(row, fit < 0.6 * usualFit),
      ...flawed.map(({ cost, ids }) => (ids.has(row.id) ? cost : 0)),
      ...merits.map((merit) => -merit(row)),
      // It decides the first choice, when nothing is there to differ from.
      vector ? -0.1 * fit : grade / 2,
    ];
    const wantedTags = tags.get(row.id)!.flatMap(({ tag }) => (wanted.has(tag) ? tag : []));
    const cost = costs.reduce((a, b) => a + b);
    return { id: row.id, vector, cost, traits: traitsOf(row, wantedTags), nearest: 0, compared: 0 };
  });
}

/**
 * At most `count` of these faces of one name, best first, whatever order they come in: sure, sharp and clean before
 * varied. It uses the measures, vectors and tags that are stored, and does without the rest.
 */
export function bestFaces(project: Project, faceIds: number[], count: number): number[] {
  const contenders = contendersAmong(
    project,
    faceIds.toSorted((a, b) => a - b),
  );
  // Costs only rise, so a face whose last cost is out of the running need not be brought up to date.
  const lastCosts = new Float64Array(contenders.length).fill(-Infinity);
  const [taken, seen] = [[] as Contender[], new Map<string, number>()];
  while (taken.length < Math.min(count, contenders.length)) {
    let [best, lowest] = [0, Infinity];
    contenders.forEach((face, at) => {
      if (lastCosts[at]! >= lowest) return;
      let cost = face.cost;
      for (const [trait, worth] of face.traits) cost -= worth / (1 + (seen.get(trait) ?? 0));
      while (cost + face.nearest < lowest && face.compared < taken.length) {
        const { vector } = taken[face.compared++]!;
        if (vector && face.vector) face.nearest = Math.max(face.nearest, dot(face.vector, vector));
      }
      lastCosts[at] = cost + face.nearest;
      if (lastCosts[at] < lowest) [best, lowest] = [at, lastCosts[at]];
    });
    lastCosts[best] = Infinity;
    taken.push(contenders[best]!);
    for (const [trait] of contenders[best]!.traits) seen.set(trait, (seen.get(trait) ?? 0) + 1);
  }
  return taken.map(({ id }) => id);
}
