import { counted } from '../../shared/text.ts';
import { addPaths } from '../intake/add-paths.ts';
import { queueLength } from '../intake/queue.ts';
import { picturesToDetectAgain } from '../process/detect-again.ts';
import { picturesToEmbed } from '../process/embed-missing.ts';
import { listModels } from '../vision/models/registry.ts';
import { catchUp } from './catch-up.ts';
import type { Check } from './check.ts';

export const models: Check = ({ project }) => {
  const { detector, embedder } = project.settings;
  const missing = [detector, embedder].filter(
    (id) => id !== null && !listModels().some((model) => model.id === id),
  );
  return missing.map((id) => ({
    text: `The model "${id}" is not on this computer. Add it with "faceset models add", or choose another with "faceset configure".`,
  }));
};

export const unfinishedImport: Check = (workspace, control) => {
  if (queueLength(workspace.project) === 0) return [];
  return [{ text: 'An import was interrupted.', repair: () => addPaths(workspace, [], {}, control) }];
};

export const unfinishedFaces: Check = async (workspace, control) => {
  const behind = new Set([
    ...(await picturesToDetectAgain(workspace.project)),
    ...(await picturesToEmbed(workspace.project)),
  ]).size;
  if (behind === 0) return [];
  return [
    {
      text: `The project's models have yet to see ${counted(behind, 'picture')}.`,
      repair: () => catchUp(workspace, control),
    },
  ];
};
