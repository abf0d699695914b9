import { unitVector } from '../../src/main/base/matrix.ts';
import { gaussian, seededRandom } from '../../src/main/base/random.ts';
import { storeEmbedding } from '../../src/main/project/embeddings.ts';
import type { NewFace } from '../../src/main/project/faces/boxes.ts';
import { getFace } from '../../src/main/project/faces/read.ts';
import { labelNames } from '../../src/main/project/labels.ts';
import type { Project } from '../../src/main/project/project.ts';
import { seedFace } from '../support/workspace.ts';

function noise(seed: number) {
  const random = seededRandom(seed);
  return Float32Array.from({ length: 256 }, () => gaussian(random));
}

/** Two looks of one person have a similarity of about 1 / (1 + spread^2), and two people about 0. */
export function lookOf(person: number, look: number, spread = 0.6) {
  const change = noise(1000 + look);
  return unitVector(noise(person).map((value, at) => value + spread * change[at]!));
}

type FaceOptions = Partial<NewFace> & { spread?: number };

/** A face with a vector, in a picture of its own unless one is given. */
export function addFace(
  project: Project,
  person: number,
  label: string | null = null,
  options: FaceOptions = {},
) {
  const { spread, ...face } = options;
  const id = seedFace(project, label, face);
  storeEmbedding(project, id, project.settings.embedder, lookOf(person, id, spread));
  return id;
}

export function addFaces(
  project: Project,
  count: number,
  person: number,
  label: string | null = null,
  options: FaceOptions = {},
) {
  return Array.from({ length: count }, () => addFace(project, person, label, options));
}

export const labelOf = (project: Project, id: number) =>
  labelNames(project).get(getFace(project, id).labelId ?? 0) ?? null;

export const everyFace = ({ db }: Project) => db.rows('SELECT * FROM faces ORDER BY id');
