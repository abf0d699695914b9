import type { ProjectSettings } from '../../shared/project.ts';
import { counted } from '../../shared/text.ts';
import { putInPlace } from '../base/files.ts';
import { Cancelled, type JobControl } from '../jobs/control.ts';
import { inBatches, inOrder } from '../jobs/in-order.ts';
import { WorkerLost } from '../jobs/pool.ts';
import { forgetFailure } from '../project/failures.ts';
import { findPictureId } from '../project/pictures.ts';
import type { Project } from '../project/project.ts';
import type { Workspace } from '../project/workspace.ts';
import { discardIfIncoming } from './incoming.ts';
import { ingest, type IngestOutcome } from './ingest.ts';
import type { ImportItem } from './item.ts';
import type { Statement } from './picture-labels.ts';
import { clearQueue, dequeue, queuedItems, queuedPictureCount } from './queue.ts';
import { countChanges, emptyResult, noteFailure, type ImportResult } from './result.ts';
import { adoptOriginal, mergeGivenFaces, noteDuplicate, storeNewPicture } from './store-picture.ts';

/** Jobs that add pictures or detect in them take turns in this lane. */
export const picturesLane = 'pictures';

export type { ImportResult };

type Item = ImportItem & Statement;

interface Processed {
  item: Item;
  settings: ProjectSettings;
  result: IngestOutcome;
}

async function processItem({ project, pool }: Workspace, item: Item): Promise<Processed> {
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
    // Flushed, so that after a power cut no row names a file that is not there.
    if (result.outcome === 'read' && result.copy)
      await putInPlace(result.copy, project.path(result.picture.file));
    return { item, settings: input.settings, result };
  } catch (error) {
    if (!(error instanceof WorkerLost)) throw error;
    return { item, settings: input.settings, result: { outcome: 'failed', reason: error.message } };
  }
}

function commit(project: Project, { item, settings, result }: Processed, tally: ImportResult): void {
  if (result.outcome === 'failed')
    return noteFailure(project, tally, { source: item.source, reason: result.reason });
  forgetFailure(project, item.source);
  const twinId = findPictureId(project, result.outcome === 'read' ? result.picture.hash : result.hash);
  if (twinId !== undefined) {
    const changes = [noteDuplicate(project, item, twinId)];
    if (result.outcome === 'read') {
      tally.restored += Number(adoptOriginal(project, twinId, item, result.picture));
      if (item.given?.origin === 'dataset')
        changes.push(mergeGivenFaces(project, twinId, { item, faces: result.picture.faces }, settings));
    }
    tally.duplicates++;
    countChanges(tally, changes);
  } else if (result.outcome === 'read') {
    storeNewPicture(project, item, result.picture, settings);
    tally.added++;
    tally.faces += result.picture.faces.length;
    if (result.picture.faces.length === 0) tally.faceless++;
    if (result.picture.truncated) tally.truncated.push(item.source);
  }
}

interface Batch<Entry> {
  items: Iterable<Entry>;
  total: number;
  /** Runs in the transaction that stores the item. */
  done?: (item: Entry) => void;
}

/** Pictures about which the same had to be guessed share a note. */
class Remarks {
  readonly #byText = new Map<string, { first: string; others: number }>();

  add({ item, result }: Processed): void {
    for (const text of result.outcome === 'read' ? result.picture.remarks : []) {
      const { first = item.source, others = -1 } = this.#byText.get(text) ?? {};
      this.#byText.set(text, { first, others: others + 1 });
    }
  }

  get notes(): string[] {
    return [...this.#byText].map(
      ([text, { first, others }]) =>
        `${first}: ${text}.${others > 0 ? ` The same goes for ${counted(others, 'other picture')}.` : ''}`,
    );
  }
}

async function importBatch<Entry extends Item>(
  workspace: Workspace,
  { items, total, done }: Batch<Entry>,
  { signal, report }: JobControl,
  tally: ImportResult,
): Promise<ImportResult> {
  const { project, pool } = workspace;
  const progress = { done: 0, total, detail: 'Finding faces' };
  const remarks = new Remarks();
  const processed = inOrder(items, pool.size * 4, async (item) => {
    signal.throwIfAborted();
    return { ...(await processItem(workspace, item)), item };
  });
  if (total > 0) report(progress);
  for await (const batch of inBatches(processed)) {
    project.store(() => {
      for (const entry of batch) {
        done?.(entry.item);
        commit(project, entry, tally);
        remarks.add(entry);
      }
    });
    for (const { item } of batch) discardIfIncoming(project, item.file);
    progress.done += batch.length;
    report(progress);
  }
  tally.notes.push(...remarks.notes);
  return tally;
}

/** Imports these items without the queue, so it may run beside another import. */
export function importItems(
  workspace: Workspace,
  items: ImportItem[],
  control: JobControl,
): Promise<ImportResult> {
  return importBatch(workspace, { items, total: items.length }, control, emptyResult());
}

/** Imports all that is queued, in order. An item leaves the queue in the transaction that stores it. */
export async function importQueued(
  workspace: Workspace,
  control: JobControl,
  tally: ImportResult,
): Promise<ImportResult> {
  const { project } = workspace;
  const importNumber = tally.importNumber ?? undefined;
  const items = queuedItems(project).map((item) => ({ ...item, importNumber }));
  try {
    const total = queuedPictureCount(project);
    return await importBatch(
      workspace,
      { items, total, done: (item) => dequeue(project, item) },
      control,
      tally,
    );
  } finally {
    if (control.signal.reason instanceof Cancelled) clearQueue(project);
  }
}
