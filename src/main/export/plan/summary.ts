import {
  splits,
  sum,
  type ExportSettings,
  type LabelOutcome,
  type PerSplit,
} from '../../../shared/export.ts';
import { counted } from '../../../shared/text.ts';
import type { Format } from '../format.ts';
import { usedSplits } from './split.ts';

const mostSamples = 5_000_000;

export function sampleCounts(labels: LabelOutcome[]): PerSplit {
  const samples: PerSplit = [0, 0, 0];
  for (const { originals, copies } of labels) {
    originals.forEach((count, split) => (samples[split]! += count));
    samples[0] += copies;
  }
  return samples;
}

/** The labels and splits that came out short. */
export function shortfallWarnings(labels: LabelOutcome[], { split: shares }: ExportSettings): string[] {
  const namesOf = (tooSmall: boolean, kept: boolean) =>
    labels
      .filter((label) => label.tooSmall === tooSmall && sum(label.originals) > 0 === kept)
      .map(({ name }) => name);
  const samples = sampleCounts(labels);
  const empty = shares && sum(samples) > 0 ? usedSplits(shares).filter((split) => samples[split] === 0) : [];
  return Object.entries({
    'Too small for every split, so left out': namesOf(true, false),
    'Too small for every split, so missing from some': namesOf(true, true),
    'Left out, since all their pictures went to other splits': namesOf(false, false),
    'There is too little to fill': empty.map((split) => splits[split]!),
  }).flatMap(([lead, names]) => (names.length > 0 ? `${lead}: ${names.join(', ')}.` : []));
}

function whyEmpty(labels: LabelOutcome[], wasFiltered: boolean, settings: ExportSettings): string {
  if (labels.length > 0)
    return 'every label is too small for the split. Keep the small labels, or do not split';
  if (wasFiltered) return 'the filters leave no face';
  if (settings.labels.length > 0) return 'the chosen labels have no face to export';
  return settings.confirmedOnly ? 'no face is confirmed yet' : 'no face has a label yet';
}

export function refusalOf(
  labels: LabelOutcome[],
  wasFiltered: boolean,
  settings: ExportSettings,
  format: Format,
): string | null {
  const { balance, cap } = settings;
  const total = sum(sampleCounts(labels));
  if (total === 0) return `There is nothing to export: ${whyEmpty(labels, wasFiltered, settings)}.`;
  if (typeof balance === 'number' && cap !== null && balance > cap)
    return `Labels cannot be raised to ${balance} and trimmed to ${cap} at once.`;
  if (total > mostSamples && !format.balancesByRepeats)
    return `That makes ${counted(total, 'file')}, and one export holds at most ${counted(mostSamples, 'file')}.`;
  return format.refusal?.(labels.filter(({ originals }) => sum(originals) > 0)) ?? null;
}
