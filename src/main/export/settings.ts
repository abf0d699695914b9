import { z } from 'zod';
import { paddings } from '../../shared/crop.ts';
import { formatIds } from '../../shared/export-formats.ts';
import {
  defaultExportSettings,
  exportLimits,
  sum,
  type ExportCrop,
  type ExportPreset,
  type ExportSettings,
} from '../../shared/export.ts';
import { flaws } from '../../shared/flaws.ts';
import { compareNames } from '../../shared/text.ts';
import { UserError } from '../base/errors.ts';
import type { Project } from '../project/project.ts';
import { readSetting, writeSetting } from '../project/settings.ts';

const whole = ([lowest, highest]: readonly [number, number]) => z.int().min(lowest).max(highest);
const margin = z.number().min(exportLimits.margin[0]).max(exportLimits.margin[1]);
const percentage = z.number().min(0).max(100);

const exportCrop = z.object({
  margin,
  lift: margin,
  level: z.boolean(),
  square: z.boolean(),
  padding: z.enum(paddings),
}) satisfies z.ZodType<ExportCrop>;

export const exportSettings = exportCrop.extend({
  format: z.enum(formatIds),
  size: whole(exportLimits.size),
  encoding: z.enum(['jpeg', 'png']),
  quality: whole(exportLimits.quality),
  confirmedOnly: z.boolean(),
  unlabelled: z.boolean(),
  without: z.array(z.enum(flaws)),
  minFaces: whole(exportLimits.count),
  split: z
    .tuple([percentage, percentage, percentage])
    .refine((shares) => shares[0] > 0, 'must leave something to train on')
    .refine((shares) => Math.abs(sum(shares) - 100) < 1e-6, 'must add up to 100')
    .nullable(),
  splitBy: z.enum(['face', 'identity']),
  keepSmall: z.boolean(),
  balance: z.union([whole(exportLimits.count), z.literal('max')]).nullable(),
  cap: whole(exportLimits.count).nullable(),
  augment: z.boolean(),
  seed: whole(exportLimits.seed),
  caption: z.string().max(1000),
  triplets: whole(exportLimits.triplets),
}) satisfies z.ZodType<ExportSettings>;

/** How faces are cut, which the crop editor previews too. */
export function cropStyle(project: Project): ExportCrop {
  return exportCrop.parse(
    readSetting(project.db, 'exportCrop') ?? defaultExportSettings(project.settings.kind),
  );
}

/** The defaults for the project's kind, with the project's crop. */
export function startingSettings(project: Project): ExportSettings {
  return { ...defaultExportSettings(project.settings.kind), ...cropStyle(project) };
}

/** The settings as the Export screen last had them. */
export function rememberedSettings(project: Project): ExportSettings {
  const stored = readSetting(project.db, 'exportSettings') as Partial<ExportSettings> | undefined;
  return { ...startingSettings(project), ...stored };
}

export function rememberSettings({ db }: Project, settings: ExportSettings): void {
  db.transaction(() => {
    writeSetting(db, 'exportSettings', settings);
    writeSetting(db, 'exportCrop', exportCrop.parse(settings));
  });
}

export function listPresets(project: Project): ExportPreset[] {
  const stored = (readSetting(project.db, 'exportPresets') ?? []) as ExportPreset[];
  const defaults = defaultExportSettings(project.settings.kind);
  return stored.map(({ name, settings }) => ({ name, settings: { ...defaults, ...settings } }));
}

export function presetNamed(project: Project, name: string): ExportPreset {
  const presets = listPresets(project);
  const preset = presets.find((candidate) => candidate.name === name);
  if (preset) return preset;
  const choices = presets.map((other) => `"${other.name}"`).join(', ');
  throw new UserError(`There is no preset called "${name}". The project has ${choices || 'none'}.`);
}

/** Replaces the preset of the same name. */
export function savePreset(project: Project, preset: ExportPreset): void {
  if (preset.name.trim() === '') throw new UserError('A preset needs a name.');
  const presets = [...listPresets(project).filter(({ name }) => name !== preset.name), preset];
  presets.sort((a, b) => compareNames(a.name, b.name));
  writeSetting(project.db, 'exportPresets', presets);
}

export function deletePreset(project: Project, name: string): void {
  const others = listPresets(project).filter((preset) => preset.name !== name);
  writeSetting(project.db, 'exportPresets', others);
}
