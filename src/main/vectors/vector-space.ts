import { rowOf, stack } from '../base/matrix.ts';
import { readEmbeddings, type Vectors } from '../project/embeddings.ts';
import type { Project } from '../project/project.ts';
import { vectorScale } from '../vision/models/registry.ts';
import type { VectorScale } from '../vision/types.ts';
import { projectOne } from './projection.ts';
import { projectionInUse, readProjection, type StoredProjection } from './projections.ts';
import { currentSource, sourceModel, type Source } from './sources.ts';

/** The vectors that drive suggestions, groups and the map. */
export interface VectorSpace extends VectorScale {
  /** Changes whenever the vectors do; anything derived from them is stored under it. */
  key: string;
  /** The embedder or imported signatures that the vectors come from. */
  source: string;
  read(faceIds: number[]): Vectors;
  /** Brings a vector of the source into this space. */
  place(vector: Float32Array): Float32Array;
}

function taughtSpace(project: Project, { id, key, source, report }: StoredProjection): VectorSpace {
  const projection = readProjection(project, id);
  const place = (vector: Float32Array) => projectOne(projection, vector);

  function read(faceIds: number[]): Vectors {
    const stored = readEmbeddings(project, key, faceIds);
    if (stored.ids.length === faceIds.length) return stored;
    // Faces that `projectMissing` has not reached yet.
    const byId = new Map(stored.ids.map((faceId, row) => [faceId, rowOf(stored, row)]));
    const newer = readEmbeddings(
      project,
      source,
      faceIds.filter((faceId) => !byId.has(faceId)),
    );
    newer.ids.forEach((faceId, row) => byId.set(faceId, place(rowOf(newer, row))));
    const ids = faceIds.filter((faceId) => byId.has(faceId));
    return { ids, ...stack(ids.map((faceId) => byId.get(faceId)!)) };
  }
  return { key, source, ...report.scale, read, place };
}

function untaughtSpace(project: Project, { model, scale }: Source): VectorSpace {
  const read = (faceIds: number[]) => readEmbeddings(project, model, faceIds);
  return { key: model, source: model, ...scale, read, place: (vector) => vector };
}

/** The same key, without needing the model to be on this computer. */
export const spaceKey = (project: Project): string => projectionInUse(project)?.key ?? sourceModel(project);

export function vectorSpace(project: Project): VectorSpace {
  const taught = projectionInUse(project);
  return taught ? taughtSpace(project, taught) : untaughtSpace(project, currentSource(project));
}

/** The space for vectors that the embedder makes from new pictures, which imported signatures cannot be compared with. */
export function embedderSpace(project: Project): VectorSpace {
  const { embedder } = project.settings;
  const space = vectorSpace(project);
  return space.source === embedder
    ? space
    : untaughtSpace(project, { model: embedder, scale: vectorScale(embedder) });
}
