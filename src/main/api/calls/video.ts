import { z } from 'zod';
import { picturesLane } from '../../intake/import-queued.ts';
import { projectCall } from '../call.ts';
import { id } from '../schemas.ts';

export const videoCalls = {
  'video.lookCloser': projectCall(z.object({ labelId: id }), (workspace, request) =>
    workspace.jobs.start(
      { kind: 'look-closer', title: 'Looking closer', lane: picturesLane },
      async (control) =>
        (await import('../../intake/videos/look-closer.ts')).lookCloser(workspace, request, control),
    ),
  ),
};
