import { gained, serviceTitles, type Ending, type NameReport } from '../../shared/collect.ts';
import { counted } from '../../shared/text.ts';
import type { Project } from '../project/project.ts';
import type { Workspace } from '../project/workspace.ts';
import { takeHits } from './download.ts';
import { refillFeeds, type Halted } from './feeds.ts';
import { settleHits, tallyHits, waitingHits, type HitTally, type StoredHit } from './hits.ts';
import { isPassing } from './problems.ts';
import type { Feed, Search } from './searches.ts';
import type { Session } from './sources/source.ts';
import { recountUsable } from './usable.ts';

/** Downloads made side by side, and then imported before the next are chosen. */
const roundSize = 8;

function remarksOn({ source, caveat, leftOut }: Feed): string[] {
  const title = serviceTitles[source];
  return [
    caveat && `${title}: ${caveat}`,
    leftOut && `${counted(leftOut.count, 'result')} from ${title} left out, because ${leftOut.because}.`,
  ].filter((remark) => remark !== undefined);
}

export function reportOn(project: Project, search: Search, ending: Ending | null = null): NameReport {
  const { label, goal, wanted, maxTries, feeds } = search;
  const { tries, unreachable, ...tally } = tallyHits(project, search);
  return {
    label,
    goal,
    wanted,
    maxTries,
    ...tally,
    ending,
    problems: feeds.flatMap(({ problem }) => problem ?? []),
    tags: feeds.flatMap(({ source, choice }) => (choice ? { source, ...choice } : [])),
    remarks: feeds.flatMap(remarksOn),
  };
}

/** A search is kept for resuming when the connection, not the results, is what let it down. */
function endingOf(search: Search, tally: HitTally): Ending {
  const [{ feeds, maxTries }, { tries, unreachable, postponed }] = [search, tally];
  if (missingFrom(search, tally) <= 0) return 'reached';
  if (postponed > 0) return 'paused';
  if (unreachable > 1 && unreachable > tries / 2) return 'paused';
  if (feeds.length === 0) return 'reached';
  if (tries >= maxTries) return 'bound';
  return feeds.some(({ ended, problem }) => !ended && problem && isPassing(problem.kind))
    ? 'paused'
    : 'short';
}

const missingFrom = (search: Search, tally: HitTally): number =>
  search.wanted - gained({ ...tally, goal: search.goal });

/** Never more than is still missing, so that a goal is not overshot. */
async function nextHits(
  project: Project,
  session: Session,
  search: Search,
  halted: Halted,
): Promise<StoredHit[]> {
  const tally = tallyHits(project, search);
  const count = Math.min(roundSize, missingFrom(search, tally), search.maxTries - tally.tries);
  // A whole round's worth of refusals means that asking for more would only prolong the ban.
  if (count <= 0 || tally.postponed >= roundSize) return [];
  await refillFeeds(project, session, search, halted);
  return waitingHits(project, search, count);
}

export async function runSearch(
  workspace: Workspace,
  session: Session,
  search: Search,
  { halted, onRound }: { halted: Halted; onRound: (detail?: string) => void },
): Promise<Ending> {
  const { project } = workspace;
  // Judging looks at the whole project, so it waits until the search would otherwise end.
  for (let isJudged = false; ;) {
    session.signal.throwIfAborted();
    settleHits(project, search);
    onRound();
    const hits = await nextHits(project, session, search, halted);
    if (hits.length === 0 && (isJudged || search.goal !== 'faces'))
      return endingOf(search, tallyHits(project, search));
    isJudged = hits.length === 0;
    if (isJudged) {
      onRound(`Checking the faces of ${search.label}`);
      await recountUsable(workspace, search, { signal: session.signal, report: () => undefined });
    } else {
      await takeHits(workspace, session, hits, search.label);
    }
  }
}
