import type { TeachStatus } from '../../shared/learn.ts';
import type { Project } from '../project/project.ts';
import { lastProjection, projectionInUse } from '../vectors/projections.ts';
import { listSources, sourceModel } from '../vectors/sources.ts';
import { lastCheckpoint } from './teach/checkpoints.ts';

export function teachStatus(project: Project): TeachStatus {
  const [inUse, last, checkpoint] = [
    projectionInUse(project),
    lastProjection(project),
    lastCheckpoint(project),
  ];
  const isUnfinished = checkpoint && checkpoint.epoch > 0 && checkpoint.epoch < checkpoint.settings.epochs;
  return {
    source: sourceModel(project),
    sources: listSources(project),
    inUse: inUse?.report ?? null,
    last: last?.report ?? null,
    lastIsInUse: last !== undefined && last.id === inUse?.id,
    stopped: isUnfinished ? { epoch: checkpoint.epoch, epochs: checkpoint.settings.epochs } : null,
  };
}
