import { gained, type CollectResult, type NameReport } from '../../shared/collect.ts';
import type { Progress } from '../../shared/jobs.ts';
import { afterImport } from '../curate/after-import.ts';
import { Cancelled, type JobControl } from '../jobs/control.ts';
import type { Workspace } from '../project/workspace.ts';
import type { Halted } from './feeds.ts';
import { countFaces, failedHits } from './hits.ts';
import type { Web } from './net/web.ts';
import { reportOn, runSearch } from './run-search.ts';
import { deleteSearch, setPaused, type Search } from './searches.ts';

function progressOf(names: NameReport[], { label, feeds }: Search): Progress {
  const isList = feeds.length === 0;
  const doneOf = (name: NameReport) => (isList ? name.added + name.duplicates + name.failed : gained(name));
  return {
    done: names.reduce((sum, name) => sum + (name.ending ? name.wanted : doneOf(name)), 0),
    total: names.reduce((sum, name) => sum + name.wanted, 0),
    detail: isList ? 'Downloading' : `Collecting ${label}`,
    live: names,
  };
}

/** Runs the searches in turn. Cancelling drops those that are left; any other stop keeps them for resuming. */
export async function collect(
  workspace: Workspace,
  web: Web,
  searches: Search[],
  control: JobControl,
): Promise<CollectResult> {
  const { project } = workspace;
  const { signal } = control;
  const names = searches.map((search) => reportOn(project, search));
  const result: CollectResult = { added: 0, faces: 0, faceless: 0, duplicates: 0, failed: [], names };
  const halted: Halted = new Map();
  try {
    for (const [index, search] of searches.entries()) {
      const onRound = (detail?: string): void => {
        names[index] = reportOn(project, search);
        control.report({ ...progressOf(names, search), ...(detail && { detail }) });
      };
      const ending = await runSearch(workspace, { web, signal }, search, { halted, onRound });
      const name = (names[index] = reportOn(project, search, ending));
      result.added += name.added;
      result.faces += countFaces(project, search);
      result.faceless += name.faceless;
      result.duplicates += name.duplicates;
      result.failed = result.failed.concat(failedHits(project, search));
      if (ending !== 'paused') deleteSearch(project, search);
    }
  } finally {
    project.store(() => {
      for (const search of searches) {
        if (signal.reason instanceof Cancelled) deleteSearch(project, search);
        else setPaused(project, search, true);
      }
    });
  }
  await afterImport(workspace, control);
  return result;
}
