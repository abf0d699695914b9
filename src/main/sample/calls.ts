import { join } from 'node:path';
import { engineCall } from '../engine/call.ts';
import { nothing } from '../engine/schemas.ts';
import { picturesLane } from '../intake/import-queued.ts';
import { projectsFolder } from '../locations.ts';
import { createProject, isProject } from '../project/open.ts';

export const sampleCalls = {
  /** Opens the sample project, making it first if need be. */
  'sample.open': engineCall(nothing, async (engine) => {
    const folder = join(projectsFolder(), 'Sample');
    if (!isProject(folder)) createProject(folder, 'anime', { target: 24 });
    const workspace = await engine.open(folder);
    if (workspace.project.db.count('SELECT count(*) FROM pictures') > 0) return;
    workspace.jobs.start(
      { kind: 'import', title: 'Making the sample', lane: picturesLane },
      async (control) => {
        const { addSamplePictures } = await import('./add-sample.ts');
        return addSamplePictures(workspace, control);
      },
    );
  }),
};
