import type { Cast, Goal, ListedUrl, Name, SourceId } from '../../shared/collect.ts';
import { hitFromResultLink, type GoogleOutcome } from '../../shared/google-images.ts';
import { ensureLabel } from '../project/labels.ts';
import type { Project } from '../project/project.ts';
import { deleteSearches, insertSearch, pausedSearches, wordingOf } from './searches.ts';
import type { Search, Wording } from './searches.ts';

type CastList = Pick<Cast, 'titles' | 'characters'>;

export interface CollectRequest {
  /** Without `wanted`, a name is brought up to the target. `google` is what the desktop app read for it. */
  names: (Name & { wanted?: number; google?: GoogleOutcome })[];
  sources: SourceId[];
  goal?: Goal;
  /** The names are searched for as they were last time, except for what is given. */
  topUp?: boolean;
  extraWords?: string;
  maxTries?: number;
  /** Is added first. */
  cast?: CastList;
}

/** Makes the name a wanted one, which stays while it has no face. */
function want(project: Project, label: string, change: Wording) {
  const labelId = ensureLabel(project, label);
  const wording = { ...wordingOf(project, label), ...change };
  if (Object.keys(change).length > 0)
    project.db.run('UPDATE labels SET wording = ? WHERE id = ?', JSON.stringify(wording), labelId);
  return { labelId, wording };
}

/** Stores all of them or none. Each takes the place of the unfinished ones that it repeats. */
function store(project: Project, plan: () => Omit<Search, 'id'>[]): Search[] {
  return project.store(() => {
    const earlier = Map.groupBy(pausedSearches(project), ({ labelId }) => labelId);
    return plan().map((search) => {
      const urls = new Set(search.hits.map(({ url }) => url));
      const isRepeated = ({ isList, hits }: Search) =>
        isList ? hits.every(({ url }) => urls.has(url)) : !search.isList;
      deleteSearches(project, earlier.get(search.labelId)?.filter(isRepeated) ?? []);
      return insertSearch(project, search);
    });
  });
}

export function planSearches(project: Project, request: CollectRequest): Search[] {
  const { names, sources, goal = 'faces', topUp, extraWords, maxTries, cast } = request;
  return store(project, () => [
    ...(cast ? portraitsOf(project, cast) : []),
    ...names.map(({ label, query, wanted, google }) => ({
      ...want(
        project,
        label,
        topUp ? { ...(query && { query }), ...(extraWords && { extraWords }) } : { query, extraWords },
      ),
      ...{ sources: [...new Set(sources)], goal: wanted === undefined ? 'faces' : goal, wanted, maxTries },
      ...(google && sources.includes('google')
        ? { hits: google.hits, google: google.problem }
        : { hits: [] }),
    })),
  ]);
}

const list = { wording: {}, sources: [], goal: 'pictures', isList: true } satisfies Partial<Search>;

/** A search for each label in the list. `label` goes to the URLs that have none of their own. */
export function planUrls(project: Project, urls: ListedUrl[], label: string | null = null): Search[] {
  return store(project, () =>
    [...Map.groupBy(urls, (entry) => entry.label ?? label)].map(([name, entries]) => ({
      ...list,
      labelId: name === null ? null : ensureLabel(project, name),
      // Dragging a picture out of Google Images gives the link around it.
      hits: entries.map(({ url }) => hitFromResultLink(url) ?? { url }),
    })),
  );
}

/** Makes each character a wanted name, and plans the download of their portraits as references. */
function portraitsOf(project: Project, { titles, characters }: CastList): Omit<Search, 'id'>[] {
  return characters.map(({ label, query, portrait }) => ({
    ...list,
    ...want(project, label, { ...(query && { query }), series: titles, extraWords: titles[0] }),
    hits: portrait ? [{ url: portrait }] : [],
    isReference: true,
  }));
}
