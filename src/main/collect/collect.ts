import { gained, type CollectResult, type NameReport } from '../../shared/collect.ts';
import { afterImport } from '../curate/after-import.ts';
import type { JobControl } from '../jobs/control.ts';
import type { Workspace } from '../project/workspace.ts';
import type { Web } from './net/web.ts';
import { newRun, type Context } from './run-search.ts';
import { deleteSearches, holding, type Search } from './searches.ts';
import { Stock } from './stock.ts';

/** Its label may have faces already that count towards it, if tidy would keep them. */
const countsEarlierFaces = ({ goal, wanted, since }: Search): boolean =>
  goal === 'faces' && (wanted === undefined || since !== undefined);

/** Works in turn on the searches that are still short, portraits first. Any stop keeps the rest for resuming. */
export function collect(
  workspace: Workspace,
  web: Web,
  searches: Search[],
  control: JobControl,
): Promise<CollectResult> {
  const { project } = workspace;
  const stock = new Stock(project);
  const context: Context = { workspace, web, signal: control.signal, stock, halted: new Map() };
  return holding(project, searches, async () => {
    if (!stock.isJudged && searches.some(countsEarlierFaces)) await stock.judge(workspace, control);
    const {
      portraits = [],
      short = [],
      full = [],
    } = Object.groupBy(searches, (search) =>
      search.isReference ? 'portraits' : stock.lacks(search) > 0 ? 'short' : 'full',
    );
    deleteSearches(project, full);
    const names = short.map((search) => newRun(context, search).report());
    const counts = { added: 0, faces: 0, faceless: 0, duplicates: 0 };
    const result: CollectResult = { ...counts, failed: [], names, references: [] };
    const doneOf = (name: NameReport) => (name.ending ? name.wanted : Math.min(name.wanted, gained(name)));

    for (const [at, search] of [...portraits, ...short].entries()) {
      const show = (report: NameReport, detail = `Collecting ${report.label ?? 'pictures'}`): void => {
        if (!search.isReference) names[at - portraits.length] = report;
        const done = names.reduce((sum, name) => sum + doneOf(name), result.references.length);
        const total = names.reduce((sum, name) => sum + name.wanted, portraits.length);
        control.report({ done, total, detail, live: names });
      };
      const { haul, finish } = newRun(context, search);
      const report = await finish(show);
      show(report);
      if (report.ending !== 'paused') deleteSearches(project, [search]);
      if (search.isReference) {
        result.references.push({ label: report.label, problem: haul.whyNoReference });
        continue;
      }
      for (const count of ['added', 'faceless', 'duplicates'] as const) result[count] += report[count];
      result.faces += haul.faces;
      result.failed = result.failed.concat(haul.failed);
    }
    await afterImport(workspace, control);
    return result;
  });
}
