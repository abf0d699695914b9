import { formatInfo, trainers, type FormatId } from './export-formats.ts';
import type { ExportOptions, PerSplit } from './export-options.ts';
import { defaultFaceCrop } from './framing.ts';
import type { ProjectKind } from './project.ts';
import type { Range } from './ranges.ts';
import { counted } from './text.ts';

export const splits = ['train', 'val', 'test'] as const;
export type Split = (typeof splits)[number];
export type { PerSplit };

export interface ExportSettings extends ExportOptions {
  format: FormatId;
}

const count = { lowest: 1, highest: 1_000_000, whole: true };
const margin = { lowest: 0, highest: 2 };

/** For the command, the call and the screen alike. */
export const exportRanges = {
  size: { lowest: 8, highest: 4096, whole: true },
  resolution: { lowest: 256, highest: 4096, whole: true },
  quality: { lowest: 1, highest: 100, whole: true },
  margin,
  lift: margin,
  minFaces: count,
  balance: count,
  cap: count,
  triplets: { lowest: 1, highest: 10_000_000, whole: true },
  seed: { lowest: 0, highest: 2 ** 32 - 1, whole: true },
} satisfies Record<string, Range>;

export const longestCaption = 1000;

/** Percentages that add up to 100 and leave something to train on. */
export function areShares(shares: PerSplit): boolean {
  return shares[0] > 0 && shares.every((share) => share >= 0) && Math.abs(sum(shares) - 100) < 1e-6;
}

export function defaultExportSettings(kind: ProjectKind): ExportSettings {
  return {
    ...defaultFaceCrop(kind),
    framing: 'face',
    format: 'imagefolder',
    size: kind === 'human' ? 224 : 256,
    resolution: null,
    trainer: null,
    encoding: 'jpeg',
    quality: 90,
    labels: [],
    confirmedOnly: false,
    unsure: false,
    unlabelled: false,
    oneClass: false,
    without: [],
    minFaces: 1,
    split: null,
    splitBy: 'face',
    givenSplits: true,
    keepSmall: false,
    balance: null,
    cap: null,
    augment: false,
    seed: 0,
    classifier: false,
    caption: '{label}, {tags}',
    triplets: 10_000,
  };
}

/** The settings as their format applies them. */
export function appliedSettings(settings: ExportSettings): ExportSettings {
  const { format, trainer } = settings;
  const { fixed, holds } = formatInfo(format);
  return {
    ...settings,
    ...fixed,
    ...(holds !== 'crops' && { resolution: null }),
    ...(holds !== 'boxes' && { oneClass: false }),
    trainer: trainer && trainers[trainer].format === format ? trainer : null,
  };
}

/** What the export does with one label. */
export interface LabelOutcome {
  name: string;
  /** Faces that are exported, each counted once. */
  originals: PerSplit;
  /** Added to the training split by balancing. */
  copies: number;
  /** Taken from the training split by the cap. */
  trimmed: number;
  /** It has too few separate pictures to be in every split. */
  tooSmall: boolean;
}

export interface ExportSummary {
  /** By name. */
  labels: LabelOutcome[];
  /** Originals and copies in each split. */
  samples: PerSplit;
  /** The copies are repeats, which the trainer makes and no file holds. */
  byRepeats: boolean;
  /** Whole pictures that are exported for having no face. */
  backgrounds: number;
  /** What is left out or may surprise, in sentences. */
  warnings: string[];
  /** What still deserves a look before anyone trains on it, in sentences. */
  advice: string[];
  /** Why the export cannot be made, if it cannot. */
  refusal: string | null;
}

export interface ClassifierReport {
  /** A face that is less like every label than this is unknown. */
  threshold: number;
  /** What became of each label's test faces. */
  labels: {
    name: string;
    faces: number;
    right: number;
    unknown: number;
    takenFor: { name: string; faces: number }[];
  }[];
}

export interface ExportResult extends ExportSummary {
  folder: string;
  format: FormatId;
  /** The lines that load it from there. */
  usage: string;
  classifier?: ClassifierReport;
}

export interface ExportPreset {
  name: string;
  settings: ExportSettings;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** `339 faces and 186 copies with 18 labels`, or `339 faces with 18 labels, repeated to 525`. */
export function amountOf({ labels, samples, byRepeats, backgrounds }: ExportSummary): string {
  const kept = labels.filter(({ originals }) => sum(originals) > 0);
  const copies = sum(kept.map((label) => label.copies));
  const repeated = copies > 0 && byRepeats ? `, repeated to ${sum(samples).toLocaleString('en')}` : '';
  const andCopies = copies > 0 && !byRepeats ? ` and ${counted(copies, 'copy', 'copies')}` : '';
  const andBlanks = backgrounds > 0 ? `, and ${counted(backgrounds, 'picture')} without any` : '';
  return `${counted(sum(samples) - copies, 'face')}${andCopies} with ${counted(kept.length, 'label')}${repeated}${andBlanks}`;
}

/** The classifier's score as a heading and a table, with the worst label first. */
export function classifierScore({ labels }: ClassifierReport): { title: string; table: string[][] } {
  const [faces, right] = [sum(labels.map((label) => label.faces)), sum(labels.map((label) => label.right))];
  const tested = labels
    .filter(({ faces }) => faces > 0)
    .sort((a, b) => a.right / a.faces - b.right / b.faces);
  return {
    title: `The classifier names ${right.toLocaleString('en')} of ${counted(faces, 'test face')} rightly`,
    table: [
      ['Label', 'Accuracy', 'Right', 'Unknown', 'Taken for'],
      ...tested.map(({ name, faces, right, unknown, takenFor }) => [
        ...[name, `${Math.round((100 * right) / faces)}%`, `${right} of ${faces}`, String(unknown)],
        takenFor.map((other) => `${other.name} (${other.faces})`).join(', '),
      ]),
    ],
  };
}
