import type { Goal, Problem, SourceId, TagChoice } from '../../shared/collect.ts';
import type { Project } from '../project/project.ts';
import type { Cursor, Page, Query } from './sources/source.ts';

/** How far one source has been read for one name. */
export interface Feed {
  source: SourceId;
  cursor: Cursor | null;
  hits: number;
  /** Pages in a row that brought nothing new. */
  barrenPages: number;
  ended: boolean;
  problem: Problem | null;
  choice?: TagChoice;
  leftOut?: Page['leftOut'];
  caveat?: string;
}

/** The work for one name or one list of URLs. It is stored as it goes, so resuming is the same as starting. */
export interface Search {
  id: number;
  label: string | null;
  query: Query;
  goal: Goal;
  wanted: number;
  maxTries: number;
  /** Empty for a list of URLs, whose hits are all known at the start. */
  feeds: Feed[];
}

export function insertSearch({ db }: Project, search: Omit<Search, 'id'>): Search {
  return { ...search, id: db.insert('INSERT INTO searches (search) VALUES (?)', JSON.stringify(search)) };
}

export function saveSearch({ db }: Project, { id, ...search }: Search): void {
  db.run('UPDATE searches SET search = ? WHERE id = ?', JSON.stringify(search), id);
}

export function deleteSearch({ db }: Project, { id }: Search): void {
  db.run('DELETE FROM searches WHERE id = ?', id);
}

export function setPaused({ db }: Project, { id }: Search, paused: boolean): void {
  db.run('UPDATE searches SET paused = ? WHERE id = ?', Number(paused), id);
}

export function pauseAllSearches({ db }: Project): void {
  db.run('UPDATE searches SET paused = 1 WHERE NOT paused');
}

export function pausedSearches({ db }: Project): Search[] {
  return db
    .rows<{ id: number; search: string }>('SELECT id, search FROM searches WHERE paused ORDER BY id')
    .map(({ id, search }) => ({ ...(JSON.parse(search) as Search), id }));
}

export function discardPausedSearches(project: Project): void {
  project.store(() => project.db.run('DELETE FROM searches WHERE paused'));
}
