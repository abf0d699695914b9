import type { ExportSettings, Split } from '../../shared/export.ts';
import { splits } from '../../shared/export.ts';
import type { PlannedLabel } from './plan/place.ts';
import type { Sample } from './plan/plan.ts';
import { extensionOf } from './render/render.ts';

/** The samples of each split that has any. An export without a split is all `train`. */
export function bySplit<Each extends { split: Split }>(samples: Each[]): [Split, Each[]][] {
  const groups = Map.groupBy(samples, ({ split }) => split);
  return splits.filter((split) => groups.has(split)).map((split) => [split, groups.get(split)!]);
}

/** `train/`, or nothing in an export without a split. */
export function splitFolder(split: Split, settings: ExportSettings): string {
  return settings.split ? `${split}/` : '';
}

/** `3_Label`. Only the training split is repeated. */
export function repeatsFolder(
  { repeats, folder }: PlannedLabel,
  split: Split,
  settings: ExportSettings,
): string {
  return `${splitFolder(split, settings)}${split === 'train' ? repeats : 1}_${folder}`;
}

export function fileName(sample: Pick<Sample, 'name'>, settings: ExportSettings): string {
  return `${sample.name}.${extensionOf(settings)}`;
}

/** `Label/name.jpg`. */
export function inLabelFolder(sample: Sample, settings: ExportSettings): string {
  return `${sample.label.folder}/${fileName(sample, settings)}`;
}
