// How well the judge tells the labels apart when it is not told who a face is.
import type { Separation } from '../../../shared/tidy.ts';
import { evenSample } from '../../base/lists.ts';
import { labelledFaces } from '../../project/faces/read.ts';
import type { Project } from '../../project/project.ts';
import type { Judge } from '../judge/judge.ts';

const mostFacesCompared = 5000;
/** Of the two labels' faces. */
const leastConfusion = 0.05;

export function separationOf(project: Project, judge: Judge): Separation | null {
  // Unsure faces count too, since they are the ones that are hard to tell.
  const taken = evenSample(labelledFaces(project, { guessesToo: false }), mostFacesCompared).flatMap(
    ({ id, labelId }): [number, number][] => {
      const fits = judge.optionsOf(judge.index.rowOf(id)).filter(({ fit }) => !Number.isNaN(fit));
      const isCompared = judge.given.portraits.size > 1 && fits.some((option) => option.labelId === labelId);
      return isCompared ? [[labelId, fits.reduce((a, b) => (b.fit > a.fit ? b : a)).labelId]] : [];
    },
  );
  if (taken.length === 0) return null;

  const mistakes = taken.filter(([own, best]) => own !== best);
  const byLabel = Map.groupBy(taken, ([own]) => own);
  const [worst] = [...Map.groupBy(mistakes, (pair) => pair.toSorted().join()).values()]
    .map((same) => ({ pair: same[0]!, count: same.length }))
    .filter(({ pair, count }) => {
      const compared = pair.reduce((sum, id) => sum + (byLabel.get(id)?.length ?? 0), 0);
      return count > 1 && count >= leastConfusion * compared;
    })
    .sort((a, b) => b.count - a.count);
  const shareOf = (own: [number, number][]) => own.filter(([a, b]) => a === b).length / own.length;
  const labels = Array.from(byLabel, ([labelId, own]) => ({ labelId, share: shareOf(own) })).sort(
    (a, b) => a.share - b.share,
  );
  return { labels, share: shareOf(taken), confused: worst?.pair ?? null };
}
