import type { JobHandle } from '../../shared/jobs.ts';
import { renewVerdicts } from '../curate/tidy/tidy.ts';
import { addPaths } from '../intake/add-paths.ts';
import { picturesLane } from '../intake/import-queued.ts';
import { currentImport } from '../intake/imports.ts';
import { sweepIncoming } from '../intake/incoming.ts';
import { queueLength } from '../intake/queue.ts';
import { catchUp } from '../maintain/catch-up.ts';
import { finishRemoval } from '../maintain/remove-for-good.ts';
import { embedMissing } from '../process/embed-missing.ts';
import type { Workspace } from '../project/workspace.ts';
import { keepDescribed } from '../words/background.ts';

export function startCatchUp(workspace: Workspace, { quiet = false } = {}): JobHandle<void> {
  const plan = { kind: 'catch-up', title: 'Updating faces', lane: picturesLane, quiet };
  return workspace.jobs.start(plan, (control) => catchUp(workspace, control));
}

/** After a box is drawn, changed or brought back. One waiting job serves any number of edits. */
export function embedSoon(workspace: Workspace): void {
  const { jobs } = workspace;
  if (jobs.list().some(({ kind, state }) => kind === 'embed' && state === 'waiting')) return;
  jobs.start(
    { kind: 'embed', title: 'Embedding faces', lane: picturesLane, quiet: true },
    async (control) => {
      await embedMissing(workspace, control);
      await renewVerdicts(workspace, control);
    },
  );
}

/** Picks up whatever a crash or a quit interrupted. */
export function resumeWork(workspace: Workspace): void {
  finishRemoval(workspace.project);
  sweepIncoming(workspace.project);
  if (queueLength(workspace.project) > 0 || currentImport(workspace.project)) {
    workspace.jobs.start({ kind: 'import', title: 'Adding pictures', lane: picturesLane }, (control) =>
      addPaths(workspace, [], {}, control),
    );
  }
  keepDescribed(workspace);
  startCatchUp(workspace, { quiet: true });
}
