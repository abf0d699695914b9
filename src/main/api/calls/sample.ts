import { join } from 'node:path';
import { projectsFolder } from '../../base/locations.ts';
import { picturesLane } from '../../intake/import-queued.ts';
import { createProject, isProject } from '../../project/open.ts';
import { engineCall } from '../call.ts';
import { nothing } from '../schemas.ts';

export const sampleCalls = {
  /** Opens the sample project, making it first if need be. */
  'sample.open': engineCall(nothing, async (engine) => {
    const folder = join(projectsFolder(), 'Sample');
    if (!isProject(folder)) createProject(folder, 'anime', { target: 20 });
    const workspace = await engine.open(folder);
    if (workspace.project.db.count('SELECT count(*) FROM pictures') > 0) return;
    workspace.jobs.start(
      { kind: 'import', title: 'Making the sample', lane: picturesLane },
      async (control) => {
        const { addSamplePictures } = await import('../../sample/add-sample.ts');
        return addSamplePictures(workspace, control);
      },
    );
  }),
};
