import { splits, type ExportSettings, type LabelOutcome, type PerSplit } from '../../../shared/export.ts';
import { compareNames } from '../../../shared/text.ts';
import type { NameStyle } from './names.ts';
import { balanceCounts } from './balance.ts';
import type { Candidate } from './candidates.ts';
import { splitByFace, splitByIdentity, usedSplits } from './split.ts';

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

/** Which faces go where. It is decided from ids alone, so it is quick enough to follow every change of a setting. */
export interface Selection {
  labels: SelectedLabel[];
  /** Faces left out for a flaw. */
  flawed: number;
  /** Faces left out because their picture went to another identity's split. */
  shared: number;
  /** Labels left out by `minFaces`. */
  tooFew: string[];
}

function divide(faces: Candidate[], { split, splitBy, seed }: ExportSettings) {
  const splitOf = split ? (splitBy === 'face' ? splitByFace : splitByIdentity)(faces, split, seed) : () => 0;
  let shared = 0;
  const labels = [...Map.groupBy(faces, (face) => face.label)].map(([name, members]) => {
    const bySplit = splits.map((): Candidate[] => []);
    for (const face of members) {
      const at = splitOf(face);
      if (at === undefined) shared++;
      else bySplit[at]!.push(face);
    }
    return { name, faces: bySplit };
  });
  return { labels: labels.sort((a, b) => compareNames(a.name, b.name)), shared };
}

/** Filters, then splits, then balances the training split alone. */
export function selectFaces(
  candidates: Candidate[],
  flawed: Set<number>,
  settings: ExportSettings,
  format: Pick<FolderRules, 'numbersLabelsBySplit' | 'balancesByRepeats'>,
): Selection {
  const sound = candidates.filter(({ id }) => !flawed.has(id));
  const tooFew = new Set<string>();
  for (const [label, faces] of Map.groupBy(sound, (face) => face.label)) {
    if (faces.length < settings.minFaces) tooFew.add(label);
  }
  const divided = divide(
    sound.filter(({ label }) => !tooFew.has(label)),
    settings,
  );

  const needed = settings.split && settings.splitBy === 'face' ? usedSplits(settings.split) : [];
  const leavesOutSmall = format.numbersLabelsBySplit && !settings.keepSmall;
  const labels = divided.labels.map(({ name, faces }) => {
    const tooSmall = needed.some((split) => faces[split]!.length === 0);
    return { name, tooSmall, faces: tooSmall && leavesOutSmall ? splits.map(() => []) : faces };
  });
  const trainCounts = labels.map(({ faces }) => faces[0]!.length);
  const balanced = balanceCounts(trainCounts, settings, format.balancesByRepeats);

  return {
    labels: labels.map((label, at) => {
      const { kept, copies } = balanced[at]!;
      const originals: PerSplit = [kept, label.faces[1]!.length, label.faces[2]!.length];
      return { ...label, originals, copies, trimmed: trainCounts[at]! - kept };
    }),
    flawed: candidates.length - sound.length,
    shared: divided.shared,
    tooFew: [...tooFew].sort(compareNames),
  };
}
