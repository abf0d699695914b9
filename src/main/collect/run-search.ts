import { defaultMaxTries, type Ending, type NameReport } from '../../shared/collect.ts';
import type { Workspace } from '../project/workspace.ts';
import { Haul, type Offer } from './download.ts';
import { feedsFor, type Halted } from './feeds.ts';
import { labelOf, saveSearch, type Search } from './searches.ts';
import type { Session } from './sources/source.ts';
import { lastPicture, type Stock } from './stock.ts';

/** Downloads made side by side, and then imported before the next are chosen. */
const roundSize = 8;

/** What the searches of one job share. */
export type Context = Session & { workspace: Workspace; stock: Stock; halted: Halted };

interface Run {
  haul: Haul;
  report: () => NameReport;
  finish: (onRound: (report: NameReport, detail?: string) => void) => Promise<NameReport>;
}

/** One try at a search, from its sources' first pages. Pictures that the project has are passed without a download. */
export function newRun(context: Context, search: Search): Run {
  const { workspace, stock, signal, halted } = context;
  const { project } = workspace;
  const { goal, labelId, isList } = search;
  const label = labelOf(project, search);
  const feeds = feedsFor(search, label ?? '');
  const haul = new Haul(workspace, context, search);
  const tried = new Set<string>();
  const since = lastPicture(project);
  const had = isList ? 0 : stock.has(search);
  const wanted = isList ? feeds[0]!.waiting.length : Math.max(0, stock.lacks(search));
  const maxTries = isList ? wanted : (search.maxTries ?? defaultMaxTries(wanted));
  const lastFaceBefore = project.db.count('SELECT max(id) FROM faces');
  const lacking = (): number => (isList ? wanted - tried.size : stock.lacks(search));

  const report = (ending: Ending | null = null): NameReport => ({
    ...{ label, goal, wanted, had, maxTries, lastFaceBefore, ending },
    ...haul.tally,
    usable: goal === 'faces' ? Math.max(0, stock.has(search) - had) : stock.faces(labelId, since),
    copies: stock.copies(labelId, since),
    problems: feeds.flatMap(({ problem }) => problem ?? []),
    tags: feeds.flatMap(({ source, choice }) => (source && choice ? { source, ...choice } : [])),
    remarks: feeds.flatMap(({ remarks }) => remarks),
  });

  /** A search is kept for resuming when the connection, not the results, is what let it down. */
  function ending(): Ending {
    const { tries, unreachable, tally } = haul;
    if (!isList && lacking() <= 0) return 'reached';
    const isOutage = unreachable > tries / 2 && (unreachable > 1 || search.isReference);
    if (tally.postponed > 0 || isOutage) return 'paused';
    if (isList) return 'reached';
    if (tries >= maxTries) return 'bound';
    return feeds.some(({ mayGiveLater }) => mayGiveLater) ? 'paused' : 'short';
  }

  /** The sources take turns, each giving its best first. Never more than is lacking, so a goal is not overshot. */
  async function nextHits(): Promise<Offer[]> {
    const count = Math.min(roundSize, lacking(), maxTries - haul.tries);
    const inTurn = () => feeds.filter(({ waiting }) => waiting[0]).sort((a, b) => a.taken - b.taken)[0];
    const hits: Offer[] = [];
    // A whole round's worth of refusals means that asking for more would only prolong the ban.
    while (hits.length === 0 && count > 0 && haul.tally.postponed < roundSize) {
      await Promise.all(feeds.map((feed) => feed.refill(context, halted)));
      if (!inTurn()) break;
      for (let feed; hits.length < count && (feed = inTurn()); feed.taken++) {
        const hit = feed.waiting.shift()!;
        if (!tried.has(hit.url) && tried.add(hit.url)) hits.push({ ...hit, source: feed.source });
      }
    }
    return hits;
  }

  async function finish(onRound: (report: NameReport, detail?: string) => void): Promise<NameReport> {
    search.since ??= since;
    saveSearch(project, search);
    try {
      for (let isJudged = false; ;) {
        signal.throwIfAborted();
        onRound(report());
        const hits = await nextHits();
        if (labelId !== null && labelOf(project, search) === null) break;
        // Judging looks at the whole project, so it waits until the search would otherwise end.
        if (hits.length === 0 && (isJudged || goal !== 'faces' || stock.isJudged)) break;
        isJudged = hits.length === 0;
        if (isJudged) onRound(report(), `Checking the faces of ${label}`);
        await (isJudged ? stock.judge(workspace, { signal, report: () => undefined }) : haul.take(hits));
      }
      return report(ending());
    } finally {
      saveSearch(project, { ...search, hits: search.hits.filter(({ url }) => !haul.settled.has(url)) });
    }
  }

  return { haul, report, finish };
}
