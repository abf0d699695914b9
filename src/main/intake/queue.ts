import type { Project } from '../project/project.ts';
import type { ImportItem } from './item.ts';

export interface QueuedItem extends ImportItem {
  queueId: number;
}

export function enqueue({ db }: Project, items: ImportItem[]): void {
  db.transaction(() => {
    for (const item of items) {
      db.run(
        'INSERT INTO import_queue (source, item) VALUES (?, ?) ON CONFLICT (source) DO UPDATE SET item = excluded.item',
        item.part === undefined ? item.source : `${item.source}\n${item.part}`,
        JSON.stringify(item),
      );
    }
  });
}

export function queuedPictureCount({ db }: Project): number {
  return db.count('SELECT count(*) FROM import_queue');
}

/** Pictures and steps alike: zero when no import is unfinished. */
export function queueLength(project: Project): number {
  return queuedPictureCount(project) + project.db.count('SELECT count(*) FROM import_steps');
}

export function* queuedItems({ db }: Project): Generator<QueuedItem> {
  for (let after = 0; ;) {
    const page = db.rows<{ id: number; item: string }>(
      'SELECT id, item FROM import_queue WHERE id > ? ORDER BY id LIMIT 200',
      after,
    );
    if (page.length === 0) return;
    for (const { id, item } of page) yield { ...(JSON.parse(item) as ImportItem), queueId: id };
    after = page.at(-1)!.id;
  }
}

export function dequeue({ db }: Project, { queueId }: QueuedItem): void {
  db.run('DELETE FROM import_queue WHERE id = ?', queueId);
}

export function clearQueue({ db }: Project): void {
  db.run('DELETE FROM import_queue');
  db.run('DELETE FROM import_steps');
}
