import { join } from 'node:path';
import { z } from 'zod';
import { projectsFolder } from '../../base/locations.ts';
import { picturesLane } from '../../intake/import-queued.ts';
import { createProject, isProject } from '../../project/open.ts';
import { engineCall } from '../call.ts';

export const sampleCalls = {
  /** Opens a sample project, of named folders or of episodes, making it first if need be. */
  'sample.open': engineCall(z.object({ episodes: z.boolean().optional() }), async (engine, { episodes }) => {
    const folder = join(projectsFolder(), episodes ? 'Sample episodes' : 'Sample');
    if (!isProject(folder)) createProject(folder, 'anime', { target: episodes ? 8 : 20 });
    const workspace = await engine.open(folder);
    if (workspace.project.db.count('SELECT count(*) FROM pictures') > 0) return;
    workspace.jobs.start(
      { kind: 'import', title: 'Making the sample', lane: picturesLane },
      async (control) => {
        if (episodes)
          return (await import('../../sample/add-episodes.ts')).addSampleEpisodes(workspace, control);
        const { addSamplePictures } = await import('../../sample/add-sample.ts');
        return addSamplePictures(workspace, control);
      },
    );
  }),
};
