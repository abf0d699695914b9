import { z } from 'zod';
import { projectCall } from '../engine/call.ts';
import { id } from '../engine/schemas.ts';
import { addPaths } from './add-paths.ts';
import { picturesLane } from './import-queued.ts';
import { keypointsOf } from './keypoints.ts';

export const intakeCalls = {
  'pictures.add': projectCall(
    z.object({
      paths: z.array(z.string()).min(1),
      label: z.string().optional(),
      labels: z.boolean().optional(),
    }),
    (workspace, { paths, ...options }, engine) => {
      const chosen = paths.map((path) => engine.chosen(path));
      return workspace.jobs.start(
        { kind: 'import', title: 'Adding pictures', lane: picturesLane },
        (control) => addPaths(workspace, chosen, options, control),
      );
    },
  ),
  'pictures.keypoints': projectCall(z.object({ id }), ({ project }, { id }) => keypointsOf(project, id)),
};
