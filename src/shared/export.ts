import { defaultCropStyles } from './crop.ts';
import { formatInfo, type FormatId } from './export-formats.ts';
import type { ExportCrop, ExportOptions, PerSplit } from './export-options.ts';
import type { ProjectKind } from './project.ts';
import { counted } from './text.ts';

export const splits = ['train', 'val', 'test'] as const;
export type Split = (typeof splits)[number];
export type { ExportCrop, PerSplit };

export interface ExportSettings extends ExportOptions {
  format: FormatId;
}

export const exportLimits = {
  size: [8, 4096],
  quality: [1, 100],
  margin: [0, 2],
  count: [1, 1_000_000],
  triplets: [1, 10_000_000],
  seed: [0, 2 ** 32 - 1],
} as const;

export function defaultExportSettings(kind: ProjectKind): ExportSettings {
  return {
    ...defaultCropStyles[kind],
    padding: kind === 'anime' ? 'white' : 'edge',
    format: 'imagefolder',
    size: kind === 'human' ? 224 : 256,
    encoding: 'jpeg',
    quality: 90,
    confirmedOnly: false,
    unlabelled: false,
    without: [],
    minFaces: 1,
    split: null,
    splitBy: 'face',
    keepSmall: false,
    balance: null,
    cap: null,
    augment: false,
    seed: 0,
    caption: '{label}',
    triplets: 10_000,
  };
}

/** The settings as their format applies them. */
export function appliedSettings(settings: ExportSettings): ExportSettings {
  return { ...settings, ...formatInfo(settings.format).fixed };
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
  /** What is left out or may surprise, in sentences. */
  warnings: string[];
  /** Why the export cannot be made, if it cannot. */
  refusal: string | null;
}

export interface ExportResult extends ExportSummary {
  folder: string;
  format: FormatId;
}

export interface ExportPreset {
  name: string;
  settings: ExportSettings;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** `339 faces and 186 copies with 18 labels`. */
export function amountOf({ labels, samples }: ExportSummary): string {
  const kept = labels.filter(({ originals }) => sum(originals) > 0);
  const copies = sum(kept.map((label) => label.copies));
  const andCopies = copies > 0 ? ` and ${counted(copies, 'copy', 'copies')}` : '';
  return `${counted(sum(samples) - copies, 'face')}${andCopies} with ${counted(kept.length, 'label')}`;
}
