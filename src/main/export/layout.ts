import type { ExportSettings, Split } from '../../shared/export.ts';
import { splits } from '../../shared/export.ts';
import { clampBox, type Box } from '../../shared/geometry.ts';
import type { PlannedLabel } from './plan/place.ts';
import type { Sample } from './plan/plan.ts';
import { extensionOf } from './render/render.ts';

/** The samples of each split that has any. An export without a split is all `train`. */
export function bySplit(samples: Sample[]): [Split, Sample[]][] {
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

export function fileName(sample: Sample, settings: ExportSettings): string {
  return `${sample.name}.${extensionOf(settings)}`;
}

/** `Label/name.jpg`. */
export function inLabelFolder(sample: Sample, settings: ExportSettings): string {
  return `${sample.label.folder}/${fileName(sample, settings)}`;
}

/** The face's box inside its picture, at least a pixel each way. Readers discard a box that is not. */
export function boxInside({ face, picture }: Sample): Box {
  const { x, y, width, height } = clampBox(face.box, picture);
  return {
    x: Math.min(x, picture.width - 1),
    y: Math.min(y, picture.height - 1),
    width: Math.max(1, width),
    height: Math.max(1, height),
  };
}
