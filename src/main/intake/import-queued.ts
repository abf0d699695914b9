import type { Failure, ProjectSettings } from '../../shared/project.ts';
import type { Workspace } from '../engine/workspace.ts';
import { Cancelled, type JobControl } from '../jobs/control.ts';
import { inBatches, inOrder } from '../jobs/in-order.ts';
import { WorkerLost } from '../jobs/pool.ts';
import { forgetFailure, recordFailure } from '../project/failures.ts';
import { findPictureId } from '../project/pictures.ts';
import type { Project } from '../project/project.ts';
import { discardIfIncoming } from './incoming.ts';
import { ingest, type IngestOutcome } from './ingest.ts';
import { clearQueue, dequeue, queuedItems, queueLength, type QueuedItem } from './queue.ts';
import { noteDuplicate, storeNewPicture } from './store-picture.ts';

/** Jobs that add pictures or detect in them take turns in this lane. */
export const picturesLane = 'pictures';

export interface ImportResult {
  added: number;
  faces: number;
  /** Added, but with no face found. */
  faceless: number;
  /** Identical to a picture that the project has. */
  duplicates: number;
  failed: Failure[];
}

interface Processed {
  item: QueuedItem;
  settings: ProjectSettings;
  result: IngestOutcome;
}

async function processItem({ project, pool }: Workspace, item: QueuedItem): Promise<Processed> {
  const input = { file: item.file, projectFolder: project.folder, settings: project.settings };
  try {
    let result = await pool.runPatiently(ingest, { ...input, skipStored: true });
    // The file is there but its row is not: a twin is still on its way, or an earlier run was killed.
    if (result.outcome === 'stored' && findPictureId(project, result.hash) === undefined) {
      result = await pool.runPatiently(ingest, { ...input, skipStored: false });
    }
    return { item, settings: input.settings, result };
  } catch (error) {
    if (!(error instanceof WorkerLost)) throw error;
    return { item, settings: input.settings, result: { outcome: 'failed', reason: error.message } };
  }
}

function commit(project: Project, { item, settings, result }: Processed, tally: ImportResult): void {
  dequeue(project, item);
  if (result.outcome === 'failed') {
    const failure = { source: item.source, reason: result.reason };
    tally.failed.push(failure);
    return recordFailure(project, failure);
  }
  forgetFailure(project, item.source);
  const twinId = findPictureId(project, result.outcome === 'read' ? result.picture.hash : result.hash);
  if (twinId !== undefined) {
    noteDuplicate(project, item, twinId);
    tally.duplicates++;
  } else if (result.outcome === 'read') {
    storeNewPicture(project, item, result.picture, settings);
    tally.added++;
    tally.faces += result.picture.faces.length;
    if (result.picture.faces.length === 0) tally.faceless++;
  }
}

/** Imports all that is queued, in order. An item leaves the queue in the transaction that stores it. */
export async function importQueued(
  workspace: Workspace,
  { signal, report }: JobControl,
): Promise<ImportResult> {
  const { project, pool } = workspace;
  const tally: ImportResult = { added: 0, faces: 0, faceless: 0, duplicates: 0, failed: [] };
  const progress = { done: 0, total: queueLength(project), detail: 'Finding faces' };
  const processed = inOrder(queuedItems(project), pool.size * 4, (item) => {
    signal.throwIfAborted();
    return processItem(workspace, item);
  });
  try {
    report(progress);
    for await (const batch of inBatches(processed)) {
      project.store(() => batch.forEach((entry) => commit(project, entry, tally)));
      for (const { item } of batch) discardIfIncoming(project, item.file);
      progress.done += batch.length;
      report(progress);
    }
  } finally {
    if (signal.reason instanceof Cancelled) clearQueue(project);
  }
  return tally;
}
