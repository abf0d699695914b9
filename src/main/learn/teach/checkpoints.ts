import type { TeachSettings } from '../../../shared/learn.ts';
import type { Project } from '../../project/project.ts';

export interface Checkpoint {
  id: number;
  fingerprint: string;
  settings: TeachSettings;
  /** Whole epochs so far. */
  epoch: number;
}

export function lastCheckpoint({ db }: Project): Checkpoint | undefined {
  const row = db.row<Omit<Checkpoint, 'settings'> & { settings: string }>(
    'SELECT id, fingerprint, settings, epoch FROM checkpoints',
  );
  return row && { ...row, settings: JSON.parse(row.settings) as TeachSettings };
}

export function stateOf({ db }: Project, id: number): Uint8Array | null {
  return db.value<Buffer | null>('SELECT state FROM checkpoints WHERE id = ?', id) ?? null;
}

/** Replaces the last run's. Returns its id. */
export function beginCheckpoint({ db }: Project, fingerprint: string, settings: TeachSettings): number {
  return db.transaction(() => {
    db.run('DELETE FROM checkpoints');
    return db.insert(
      'INSERT INTO checkpoints (fingerprint, settings) VALUES (?, ?)',
      fingerprint,
      JSON.stringify(settings),
    );
  });
}

/** Does nothing once `forgetTraining` has run. */
export function saveCheckpoint(
  { db }: Project,
  id: number,
  settings: TeachSettings,
  epoch: number,
  state: Uint8Array,
): void {
  db.run(
    'UPDATE checkpoints SET settings = ?, epoch = ?, state = ? WHERE id = ?',
    JSON.stringify(settings),
    epoch,
    state,
    id,
  );
}
