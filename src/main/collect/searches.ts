// The project holds the wanted names, which are labels, and the target. A search stores only its goal and where to
// look. What it lacks is counted from the project, so going on after any stop is the same as starting.
import type { Goal, Hit, SourceId } from '../../shared/collect.ts';
import type { GoogleProblem } from '../../shared/google-images.ts';
import { normaliseLabel } from '../project/labels.ts';
import type { Project } from '../project/project.ts';

/** How to search for a name. Its label keeps this for the next time. */
export interface Wording {
  query?: string;
  extraWords?: string;
  /** The titles of the cast that it came from. */
  series?: string[];
}

export interface Search {
  id: number;
  labelId: number | null;
  wording: Wording;
  sources: SourceId[];
  goal: Goal;
  /** How many new ones. Without it, the goal is the project's target. */
  wanted?: number;
  /** What is new comes after this picture. It is set when the search first starts. */
  since?: number;
  maxTries?: number;
  /** Known from the start: a list of URLs, a portrait, or what the window read from Google. */
  hits: Hit[];
  /** How Google's results ended, if they were read. */
  google?: GoogleProblem | null;
  /** Its goal is to try every hit. */
  isList?: boolean;
  isReference?: boolean;
}

/** The searches that a job has in hand. After a crash there are none, so all are on offer and none goes online. */
const running = new WeakMap<Project, Set<number>>();

export function holding<Result>(
  project: Project,
  searches: Search[],
  work: () => Promise<Result>,
): Promise<Result> {
  const held = running.get(project) ?? running.set(project, new Set()).get(project)!;
  for (const { id } of searches) held.add(id);
  return work().finally(() => searches.forEach(({ id }) => held.delete(id)));
}

export function insertSearch({ db }: Project, { labelId, ...search }: Omit<Search, 'id'>): Search {
  const sql = 'INSERT INTO searches (label_id, search) VALUES (?, ?)';
  return { ...search, labelId, id: db.insert(sql, labelId, JSON.stringify(search)) };
}

export function saveSearch({ db }: Project, { id, labelId, ...search }: Search): void {
  db.run('UPDATE searches SET search = ? WHERE id = ?', JSON.stringify(search), id);
}

export function deleteSearches(project: Project, searches: Search[]): void {
  if (searches.length === 0) return;
  project.store(() => searches.forEach(({ id }) => project.db.run('DELETE FROM searches WHERE id = ?', id)));
}

export function pausedSearches(project: Project): Search[] {
  return project.db
    .rows<{ id: number; labelId: number | null; search: string }>(
      'SELECT id, label_id AS labelId, search FROM searches ORDER BY id',
    )
    .filter(({ id }) => !running.get(project)?.has(id))
    .map(({ search, ...row }) => ({ ...(JSON.parse(search) as Search), ...row }));
}

export function wordingOf({ db }: Project, label: string): Wording {
  const stored = db.value<string | null>('SELECT wording FROM labels WHERE name = ?', normaliseLabel(label));
  return JSON.parse(stored ?? '{}') as Wording;
}

/** Null if it has none, or its label has been deleted or merged meanwhile. */
export function labelOf({ db }: Project, { labelId }: Search): string | null {
  return db.value<string>('SELECT name FROM labels WHERE id = ?', labelId) ?? null;
}
