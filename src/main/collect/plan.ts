import {
  defaultMaxTries,
  searchWords,
  type Goal,
  type ListedUrl,
  type SourceId,
  type WantedName,
} from '../../shared/collect.ts';
import { hitFromResultLink, type GoogleOutcome } from '../../shared/google-images.ts';
import { normaliseLabel } from '../project/labels.ts';
import type { Project } from '../project/project.ts';
import { newFeed, problemOf, takePage } from './feeds.ts';
import { addHits } from './hits.ts';
import { WebProblem } from './problems.ts';
import { insertSearch, type Search } from './searches.ts';

export interface CollectRequest {
  /** `google` is what the desktop app read in its window for that name. */
  names: (WantedName & { google?: GoogleOutcome })[];
  sources: SourceId[];
  goal: Goal;
  /** Added to each search in the sources that search text: a series' title, say. */
  extraWords?: string;
  /** Tells tag sources which character a name means. The default is the extra words. */
  series?: string;
  /** The most downloads for one name. */
  maxTries?: number;
}

function takeGoogleOutcome(project: Project, search: Search, { hits, problem }: GoogleOutcome): void {
  const feed = search.feeds.find(({ source }) => source === 'google');
  if (!feed) return;
  if (problem && problem !== 'no-results') feed.problem = problemOf('google', new WebProblem(problem));
  takePage(project, search, feed, { hits, next: null });
}

/** Stores a search for each name, or none if one cannot be a label. */
export function planSearches(project: Project, request: CollectRequest): Search[] {
  return project.db.transaction(() =>
    request.names.map((name) => {
      const search = insertSearch(project, {
        label: normaliseLabel(name.label),
        query: {
          name: searchWords(name),
          words: searchWords(name, request.extraWords),
          series: request.series ?? request.extraWords,
        },
        goal: request.goal,
        wanted: name.wanted,
        maxTries: request.maxTries ?? defaultMaxTries(name.wanted),
        feeds: [...new Set(request.sources)].map(newFeed),
      });
      if (name.google) takeGoogleOutcome(project, search, name.google);
      return search;
    }),
  );
}

/** Stores a search for each label in the list. `label` goes to the URLs that have none of their own. */
export function planUrls(project: Project, urls: ListedUrl[], label: string | null = null): Search[] {
  const byLabel = Map.groupBy(urls, (entry) => entry.label ?? label);
  return project.db.transaction(() =>
    [...byLabel].map(([name, entries]) => {
      // Dragging a picture out of Google Images gives the link around it.
      const hits = entries.map(({ url }) => hitFromResultLink(url) ?? { url });
      const wanted = new Set(hits.map(({ url }) => url)).size;
      const search = insertSearch(project, {
        label: name === null ? null : normaliseLabel(name),
        query: { name: '', words: '' },
        goal: 'pictures',
        wanted,
        maxTries: wanted,
        feeds: [],
      });
      addHits(project, search, hits, null);
      return search;
    }),
  );
}
