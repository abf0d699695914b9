import { withGoal, type GoalId } from '../../shared/export-goals.ts';
import { defaultExportSettings, type ExportPreset, type ExportSettings } from '../../shared/export.ts';
import { compareNames } from '../../shared/text.ts';
import { UserError } from '../base/errors.ts';
import { faceCrop, saveFaceCrop } from '../project/face-crop.ts';
import type { Project } from '../project/project.ts';
import { readSetting, writeSetting } from '../project/settings.ts';

/** The defaults for the project's kind, with the project's crop, and with a goal's settings if one is given. */
export function startingSettings(project: Project, goal?: GoalId): ExportSettings {
  const settings = { ...defaultExportSettings(project.settings.kind), ...faceCrop(project) };
  return goal ? withGoal(settings, goal, project.settings) : settings;
}

/** The settings as the Export screen last had them. The first time, they start from `goal`. */
export function rememberedSettings(project: Project, goal?: GoalId): ExportSettings {
  const stored = readSetting(project.db, 'exportSettings') as Partial<ExportSettings> | undefined;
  return stored ? { ...startingSettings(project), ...stored } : startingSettings(project, goal);
}

export function rememberSettings(project: Project, settings: ExportSettings): void {
  writeSetting(project.db, 'exportSettings', settings);
  // The grid and the editor go on showing faces while an export frames bodies.
  if (settings.framing === 'face') saveFaceCrop(project, settings);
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
