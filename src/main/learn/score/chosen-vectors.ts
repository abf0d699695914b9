import { UserError } from '../../base/errors.ts';
import { readEmbeddings, type Vectors } from '../../project/embeddings.ts';
import type { Project } from '../../project/project.ts';
import { facesSeenBy, projectionInUse } from '../../vectors/projections.ts';
import { sourceModel } from '../../vectors/sources.ts';
import { vectorSpace } from '../../vectors/vector-space.ts';
import { requireSource } from '../choose-source.ts';

export interface ChosenVectors {
  name: string;
  source: string;
  read(faceIds: number[]): Vectors;
  /** Faces that these vectors were trained or tuned on, which would flatter them. */
  seen: Set<number>;
}

export function chosenVectors(project: Project, name = sourceModel(project)): ChosenVectors {
  if (name !== 'taught') {
    const source = requireSource(project, name);
    return { name, source, read: (ids) => readEmbeddings(project, source, ids), seen: new Set() };
  }
  const taught = projectionInUse(project);
  if (!taught) throw new UserError('No taught projection is in use.');
  return {
    name,
    source: taught.source,
    read: vectorSpace(project).read,
    seen: facesSeenBy(project, taught.id),
  };
}
