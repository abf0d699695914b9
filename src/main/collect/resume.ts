import type { Project } from '../project/project.ts';
import type { Workspace } from '../project/workspace.ts';
import { retryUnreachableHits } from './hits.ts';
import { pauseAllSearches, pausedSearches, setPaused, type Search } from './searches.ts';

/** Opening a project never goes online: what a crash left running is only put on offer. */
export function resumeCollecting({ project }: Workspace): void {
  pauseAllSearches(project);
}

/** Takes the searches that are on offer, giving their sources and unreachable pictures another chance. */
export function takeUpPausedSearches(project: Project): Search[] {
  return project.store(() =>
    pausedSearches(project).map((search) => {
      setPaused(project, search, false);
      retryUnreachableHits(project, search);
      return {
        ...search,
        feeds: search.feeds.map((feed) => (feed.ended ? feed : { ...feed, problem: null })),
      };
    }),
  );
}
