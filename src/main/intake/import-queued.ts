import type { ProjectSettings } from '../../shared/project.ts';
import { Cancelled, type JobControl } from '../jobs/control.ts';
import { inBatches, inOrder } from '../jobs/in-order.ts';
import { WorkerLost } from '../jobs/pool.ts';
import { forgetFailure } from '../project/failures.ts';
import { findPictureId } from '../project/pictures.ts';
import type { Project } from '../project/project.ts';
import type { Workspace } from '../project/workspace.ts';
import { discardIfIncoming } from './incoming.ts';
import { ingest, type IngestOutcome } from './ingest.ts';
import { clearQueue, dequeue, queuedItems, queuedPictureCount, type QueuedItem } from './queue.ts';
import { emptyResult, noteFailure, type ImportResult } from './result.ts';
import { adoptOriginal, mergeGivenFaces, noteDuplicate, storeNewPicture } from './store-picture.ts';

/** Jobs that add pictures or detect in them take turns in this lane. */
export const picturesLane = 'pictures';

export type { ImportResult };

interface Processed {
  item: QueuedItem;
  settings: ProjectSettings;
  result: IngestOutcome;
}

async function processItem({ project, pool }: Workspace, item: QueuedItem): Promise<Processed> {
  const { file, given, link } = item;
  const linkedHash = link
    ? project.db.value<string>('SELECT hash FROM pictures WHERE source = ? AND file = ?', item.source, file)
    : undefined;
  const input = { file, given, link, linkedHash, projectFolder: project.folder, settings: project.settings };
  try {
    // A dataset's boxes are wanted even for a picture that the project has.
    let result = await pool.runPatiently(ingest, { ...input, skipStored: given?.origin !== 'dataset' });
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
  if (result.outcome === 'failed')
    return noteFailure(project, tally, { source: item.source, reason: result.reason });
  forgetFailure(project, item.source);
  const twinId = findPictureId(project, result.outcome === 'read' ? result.picture.hash : result.hash);
  if (twinId !== undefined) {
    if (result.outcome === 'read') {
      tally.restored += Number(adoptOriginal(project, twinId, item, result.picture));
      if (item.given?.origin === 'dataset') mergeGivenFaces(project, twinId, result.picture, settings);
    }
    noteDuplicate(project, item, twinId);
    tally.duplicates++;
  } else if (result.outcome === 'read') {
    storeNewPicture(project, item, result.picture, settings);
    tally.added++;
    tally.faces += result.picture.faces.length;
    if (result.picture.faces.length === 0) tally.faceless++;
    if (result.picture.truncated) tally.truncated.push(item.source);
  }
}

/** Imports all that is queued, in order. An item leaves the queue in the transaction that stores it. */
export async function importQueued(
  workspace: Workspace,
  { signal, report }: JobControl,
  tally = emptyResult(),
): Promise<ImportResult> {
  const { project, pool } = workspace;
  const progress = { done: 0, total: queuedPictureCount(project), detail: 'Finding faces' };
  const processed = inOrder(queuedItems(project), pool.size * 4, (item) => {
    signal.throwIfAborted();
    return processItem(workspace, item);
  });
  try {
    if (progress.total > 0) report(progress);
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
