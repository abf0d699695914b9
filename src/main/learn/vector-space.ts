import { readEmbeddings, type Vectors } from '../project/embeddings.ts';
import type { Project } from '../project/project.ts';
import { vectorScale } from '../vision/models/registry.ts';
import type { VectorScale } from '../vision/types.ts';

/** The vectors that drive suggestions, groups and the map. */
export interface VectorSpace extends VectorScale {
  /** Changes whenever the vectors do; anything derived from them is stored under it. */
  key: string;
  read(faceIds: number[]): Vectors;
}

export function vectorSpace(project: Project): VectorSpace {
  const { embedder } = project.settings;
  return {
    key: embedder,
    ...vectorScale(embedder),
    read: (faceIds) => readEmbeddings(project, embedder, faceIds),
  };
}
