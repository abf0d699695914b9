import { trainers, type FormatId } from './export-formats.ts';
import type { TrainerId } from './export-options.ts';
import { defaultExportSettings, type ExportSettings } from './export.ts';
import type { FramingChoice } from './framing.ts';
import type { ProjectKind, ProjectSettings } from './project.ts';

interface Goal {
  title: string;
  description: string;
  /** The formats that serve it. It starts from the first. */
  formats: [FormatId, ...FormatId[]];
  settings: Partial<ExportSettings>;
  /** Large labels are trimmed to the training split's share of the project's target. */
  trims?: boolean;
}

export const exportGoals = {
  classifier: {
    title: 'Classifier',
    description: 'Tells these labels apart',
    formats: ['imagefolder', 'huggingface', 'webdataset'],
    settings: { split: [80, 10, 10], balance: 'max', augment: true },
    trims: true,
  },
  recogniser: {
    title: 'Face recogniser',
    description: 'Matches faces that it never saw',
    formats: ['facenet', 'lfw'],
    settings: { size: 160, split: [80, 10, 10], splitBy: 'identity' },
  },
  lora: {
    title: 'Character LoRA',
    description: 'Draws these characters',
    formats: ['kohya'],
    settings: { framing: 'mixed', size: 1024, resolution: 1024, trainer: 'kohya-sdxl', balance: 'max' },
  },
  detector: {
    title: 'Detector',
    description: 'Finds faces in whole pictures',
    formats: ['yolo', 'coco', 'voc'],
    // A face without a box would teach the detector to miss it.
    settings: { split: [80, 10, 10], unlabelled: true, unsure: true, oneClass: true },
  },
} satisfies Record<string, Goal>;

export type GoalId = keyof typeof exportGoals;
export const goalIds = Object.keys(exportGoals) as GoalId[];

/** Undefined for the formats that hold vectors. */
export function goalOf({ format, trainer }: ExportSettings): GoalId | undefined {
  if (trainer) return 'lora';
  return goalIds.find((id) => (exportGoals[id] as Goal).formats.includes(format));
}

/** A body is taller than it is wide, so only a face starts out square. */
export function framingSettings(framing: FramingChoice, kind: ProjectKind): Partial<ExportSettings> {
  return { framing, square: framing === 'face' && defaultExportSettings(kind).square };
}

/** A size that was chosen in place of a resolution stays. */
export function withTrainer(current: ExportSettings, trainer: TrainerId): ExportSettings {
  const { format, resolution, square } = trainers[trainer];
  const wasSquared = current.trainer && trainers[current.trainer].square;
  return {
    ...current,
    ...{ trainer, format, square: square ?? (current.square && !wasSquared) },
    ...(current.resolution !== null && { resolution, size: resolution }),
  };
}

// prettier-ignore
const decidedByGoal = [
  'size', 'resolution', 'trainer', 'split', 'splitBy', 'balance', 'cap', 'augment', 'unlabelled', 'unsure',
  'oneClass', 'classifier',
] as const;

/** Everything that a goal decides, so that nothing is left over from another. The crop, filters and seed stay. */
export function withGoal(
  current: ExportSettings,
  id: GoalId,
  { kind, target }: ProjectSettings,
): ExportSettings {
  const { formats, settings, trims }: Goal = exportGoals[id];
  const start = {
    ...defaultExportSettings(kind),
    ...structuredClone(settings),
    ...(trims && { cap: Math.ceil((target * (settings.split?.[0] ?? 100)) / 100) }),
  };
  // Where each picture is one sample, there is no face to frame a body around.
  const framing = kind === 'whole' ? 'face' : start.framing;
  return {
    ...current,
    ...(framing !== current.framing && framingSettings(framing, kind)),
    ...Object.fromEntries(decidedByGoal.map((name) => [name, start[name]])),
    format: formats[0],
  };
}
