import { splits, type ExportSettings, type LabelOutcome, type PerSplit } from '../../../shared/export.ts';
import { compareNames } from '../../../shared/text.ts';
import { balanceCounts } from './balance.ts';
import type { Candidate } from './candidates.ts';
import type { Dealt } from './deal.ts';
import type { NameStyle } from './names.ts';
import { usedSplits } from './split.ts';

/** What a format asks of its labels' folders. */
export interface FolderRules {
  names: NameStyle;
  /** Its readers number the labels in each split afresh, so one that is missing from a split shifts the others. */
  numbersLabelsBySplit?: boolean;
  /** Its reader repeats a label's faces, so no copies are written. */
  balancesByRepeats?: boolean;
}

export interface SelectedLabel extends LabelOutcome {
  /** For each split, before any is trimmed. Empty for a label that is left out. */
  faces: Candidate[][];
}

/**
 * Gathers each label's faces by split, then balances the training split alone. It goes by ids, so it is quick enough
 * to follow every change of a setting.
 */
export function selectFaces(
  candidates: Candidate[],
  { splitOf, givenLabels, boundLabels }: Pick<Dealt, 'splitOf' | 'givenLabels' | 'boundLabels'>,
  settings: ExportSettings,
  format: Omit<FolderRules, 'names'>,
): SelectedLabel[] {
  const { split: shares, splitBy, keepSmall } = settings;
  // A dataset that came without a validation part must not lose every label for lacking one.
  const filled = givenLabels.size > 0 ? [...new Set(splitOf.values())] : undefined;
  const needed = shares && splitBy === 'face' ? (filled ?? usedSplits(shares)) : [];

  const labels = [...Map.groupBy(candidates, (face) => face.label)].map(([name, members]) => {
    const faces = splits.map((_, split) => members.filter((face) => splitOf.get(face) === split));
    const tooSmall = !boundLabels?.has(name) && needed.some((split) => faces[split]!.length === 0);
    const isLeftOut = tooSmall && format.numbersLabelsBySplit && !keepSmall && !givenLabels.has(name);
    return { name, tooSmall, faces: isLeftOut ? splits.map(() => []) : faces };
  });
  labels.sort((a, b) => compareNames(a.name, b.name));
  const trainCounts = labels.map(({ faces }) => faces[0]!.length);
  const balanced = balanceCounts(trainCounts, settings, format.balancesByRepeats);

  return labels.map((label, at) => {
    const { kept, copies } = balanced[at]!;
    const originals: PerSplit = [kept, label.faces[1]!.length, label.faces[2]!.length];
    return { ...label, originals, copies, trimmed: trainCounts[at]! - kept };
  });
}
