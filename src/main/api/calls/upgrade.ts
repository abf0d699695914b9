import { chooseNewerModels, newerModels } from '../../process/upgrade.ts';
import { startCatchUp } from '../background-work.ts';
import { projectCall } from '../call.ts';
import { nothing } from '../schemas.ts';

export const upgradeCalls = {
  'upgrade.available': projectCall(nothing, ({ project }) => newerModels(project)),
  'upgrade.start': projectCall(nothing, (workspace) => {
    chooseNewerModels(workspace.project);
    return startCatchUp(workspace);
  }),
};
