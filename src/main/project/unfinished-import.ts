import { counted } from '../../shared/text.ts';
import type { Project } from './project.ts';

export interface UnfinishedImport {
  /** Pictures, videos and label files. A folder or archive that has yet to be listed counts as one. */
  waiting: number;
  /** Says so, and how to go on. */
  warning: string;
}

/** Whatever describes the whole project must pass this on, or a part would be taken for the whole. */
export function unfinishedImport({ db, folder }: Project): UnfinishedImport | undefined {
  const steps = db.values<string>('SELECT kind FROM import_steps');
  const waiting =
    db.count('SELECT count(*) FROM import_queue') + steps.filter((kind) => kind !== 'finish').length;
  if (waiting + steps.length === 0) return undefined;
  const warning =
    `An import was interrupted or is still running, with ${counted(waiting, 'file')} waiting. ` +
    `To finish it, open ${folder} in the app or run "faceset doctor" on it.`;
  return { waiting, warning };
}
