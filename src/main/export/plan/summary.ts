import {
  splits,
  sum,
  type ExportSettings,
  type ExportSummary,
  type PerSplit,
} from '../../../shared/export.ts';
import { counted } from '../../../shared/text.ts';
import type { Format } from '../format.ts';
import type { Selection } from './select.ts';
import { usedSplits } from './split.ts';

const mostSamples = 5_000_000;

function warningsOf(
  { labels, flawed, shared, tooFew }: Selection,
  settings: ExportSettings,
  samples: PerSplit,
) {
  const warnings: string[] = [];
  const warn = (lead: string, names: string[]) =>
    names.length > 0 && warnings.push(`${lead}: ${names.join(', ')}.`);
  const namesOf = (tooSmall: boolean, kept: boolean) =>
    labels
      .filter((label) => label.tooSmall === tooSmall && sum(label.originals) > 0 === kept)
      .map(({ name }) => name);

  warn('Too small for every split, so left out', namesOf(true, false));
  warn('Too small for every split, so missing from some', namesOf(true, true));
  warn('Left out, since all their pictures went to other splits', namesOf(false, false));
  warn(`Left out for having fewer than ${counted(settings.minFaces, 'face')}`, tooFew);
  if (settings.split && sum(samples) > 0) {
    const empty = usedSplits(settings.split).filter((split) => samples[split] === 0);
    warn(
      'There is too little to fill',
      empty.map((split) => splits[split]!),
    );
  }
  if (flawed > 0) warnings.push(`Left out for a flaw: ${counted(flawed, 'face')}.`);
  if (shared > 0)
    warnings.push(`Left out for sharing a picture with another split: ${counted(shared, 'face')}.`);
  return warnings;
}

function whyEmpty({ labels, flawed, tooFew }: Selection, { confirmedOnly }: ExportSettings): string {
  if (labels.length > 0)
    return 'every label is too small for the split. Keep the small labels, or do not split';
  if (flawed > 0 || tooFew.length > 0) return 'the filters leave no face';
  return confirmedOnly ? 'no face is confirmed yet' : 'no face has a label yet';
}

function refusalOf(
  selection: Selection,
  settings: ExportSettings,
  format: Format,
  total: number,
): string | null {
  const { balance, cap } = settings;
  if (total === 0) return `There is nothing to export: ${whyEmpty(selection, settings)}.`;
  if (typeof balance === 'number' && cap !== null && balance > cap)
    return `Labels cannot be raised to ${balance} and trimmed to ${cap} at once.`;
  if (total > mostSamples && !format.balancesByRepeats)
    return `That makes ${counted(total, 'file')}, and one export holds at most ${counted(mostSamples, 'file')}.`;
  return format.refusal?.(selection.labels.filter(({ originals }) => sum(originals) > 0)) ?? null;
}

export function summarise(selection: Selection, settings: ExportSettings, format: Format): ExportSummary {
  const samples: PerSplit = [0, 0, 0];
  for (const { originals, copies } of selection.labels) {
    originals.forEach((count, split) => (samples[split]! += count));
    samples[0] += copies;
  }
  return {
    labels: selection.labels.map(({ faces, ...outcome }) => outcome),
    samples,
    warnings: warningsOf(selection, settings, samples),
    refusal: refusalOf(selection, settings, format, sum(samples)),
  };
}
