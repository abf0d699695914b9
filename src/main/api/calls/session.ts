import { join } from 'node:path';
import { z } from 'zod';
import { projectKinds } from '../../../shared/project.ts';
import { projectsFolder } from '../../base/locations.ts';
import { placeWarning } from '../../base/project-place.ts';
import { createProject } from '../../project/open.ts';
import { summarise } from '../../project/summary.ts';
import { engineCall, projectCall } from '../call.ts';
import { readPreferences, recentProjects, rememberScreen, updatePreferences } from '../preferences.ts';
import { nothing } from '../schemas.ts';

const folderName = z
  .string()
  .trim()
  .min(1, 'A project needs a name')
  .max(100)
  .regex(
    /^[^\\/:*?"<>|\p{Cc}]*[^\\/:*?"<>|.\p{Cc}]$/u,
    'A project\'s name cannot hold \\ / : * ? " < > | or end in a dot',
  );

export const sessionCalls = {
  'app.info': engineCall(nothing, () => ({
    projectsFolder: projectsFolder(),
    recentProjects: recentProjects(),
    lastScreens: readPreferences().lastScreens,
    view: readPreferences().view,
  })),
  'app.remember': engineCall(z.object({ name: z.string().max(100), value: z.json() }), (_, { name, value }) =>
    updatePreferences({ view: { ...readPreferences().view, [name]: value } }),
  ),
  'app.rememberScreen': engineCall(
    z.object({ folder: z.string(), screen: z.string().max(100) }),
    (_, { folder, screen }) => rememberScreen(folder, screen),
  ),

  'project.summary': engineCall(nothing, ({ workspace }) => workspace && summarise(workspace.project)),
  'project.create': engineCall(
    z.object({ name: folderName, kind: z.enum(projectKinds), parent: z.string().optional() }),
    async (engine, { name, kind, parent = projectsFolder() }) => {
      const folder = engine.chosen(join(parent, name));
      createProject(folder, kind);
      await engine.open(folder);
    },
  ),
  'project.open': engineCall(z.object({ folder: z.string() }), async (engine, { folder }) => {
    await engine.open(engine.chosenProject(folder));
  }),
  'project.placeWarning': projectCall(nothing, ({ project }) => placeWarning(project.folder)),
  'project.close': engineCall(nothing, (engine) => engine.closeProject()),

  'jobs.list': engineCall(nothing, ({ workspace }) => workspace?.jobs.list() ?? []),
  'jobs.cancel': projectCall(z.object({ jobId: z.string() }), ({ jobs }, { jobId }) => jobs.cancel(jobId)),
};
