import { gained, serviceTitles, type Ending, type NameReport } from '../../shared/collect.ts';
import { counted } from '../../shared/text.ts';
import type { Project } from '../project/project.ts';
import type { Workspace } from '../project/workspace.ts';
import { discountCopies, type Fingerprints } from './copies.ts';
import { takeHits } from './download.ts';
import { refillFeeds, type Halted } from './feeds.ts';
import { settleHits, tallyHits, waitingHits, type HitTally } from './hits.ts';
import { isPassing } from './problems.ts';
import type { Feed, Search } from './searches.ts';
import type { Session } from './sources/source.ts';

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
function endingShortOfGoal({ feeds, maxTries }: Search, { tries, unreachable, postponed }: HitTally): Ending {
  if (postponed > 0) return 'paused';
  if (unreachable > 1 && unreachable > tries / 2) return 'paused';
  if (feeds.length === 0) return 'reached';
  if (tries >= maxTries) return 'bound';
  return feeds.some(({ ended, problem }) => !ended && problem && isPassing(problem.kind))
    ? 'paused'
    : 'short';
}

/** Never downloads more than is still missing, so a goal is met exactly. */
export async function runSearch(
  workspace: Workspace,
  session: Session,
  search: Search,
  { halted, onRound }: { halted: Halted; onRound: () => void },
): Promise<Ending> {
  const { project } = workspace;
  const silent = { signal: session.signal, report: () => undefined };
  const fingerprints: Fingerprints = new Map();
  for (;;) {
    session.signal.throwIfAborted();
    settleHits(project, search);
    if (search.goal === 'faces') await discountCopies(workspace, search, fingerprints, silent);
    onRound();
    const tally = tallyHits(project, search);
    const missing = search.wanted - gained({ ...tally, goal: search.goal });
    if (missing <= 0) return 'reached';
    // A whole round's worth of refusals means that asking for more would only prolong the ban.
    if (tally.tries >= search.maxTries || tally.postponed >= roundSize)
      return endingShortOfGoal(search, tally);
    await refillFeeds(project, session, search, halted);
    const hits = waitingHits(project, search, Math.min(roundSize, missing, search.maxTries - tally.tries));
    if (hits.length === 0) return endingShortOfGoal(search, tally);
    await takeHits(workspace, session, hits, search.label);
  }
}
