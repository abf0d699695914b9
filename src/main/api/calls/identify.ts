import { z } from 'zod';
import { enrol } from '../../identify/enrol.ts';
import { picturesLane } from '../../intake/import-queued.ts';
import { discardIfIncoming, sourceOf } from '../../intake/incoming.ts';
import { projectCall } from '../call.ts';

export const identifyCalls = {
  'identify.file': projectCall(z.object({ path: z.string() }), (workspace, { path }, engine) => {
    const file = engine.chosen(path);
    return workspace.jobs.start({ kind: 'identify', title: 'Identifying' }, async (control) => {
      const { identifyFile } = await import('../../identify/identify-file.ts');
      try {
        return {
          ...(await identifyFile(workspace, file, { thumbnails: true }, control)),
          file: sourceOf(workspace.project, file),
        };
      } finally {
        discardIfIncoming(workspace.project, file);
      }
    });
  }),
  'identify.enrol': projectCall(
    z.object({ paths: z.array(z.string()).min(1), label: z.string() }),
    (workspace, { paths, label }, engine) => {
      const chosen = paths.map((path) => engine.chosen(path));
      return workspace.jobs.start({ kind: 'enrol', title: 'Enrolling', lane: picturesLane }, (control) =>
        enrol(workspace, chosen, label, control),
      );
    },
  ),
};
