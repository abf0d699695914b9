import type { ProjectSettings } from '../../shared/project.ts';
import { UserError } from '../base/errors.ts';
import { listModels } from '../vision/models/registry.ts';

export type SettingChoices = Partial<Omit<ProjectSettings, 'kind'>>;

function requireModel(id: string, role: 'detector' | 'embedder'): void {
  const known = listModels()
    .filter((model) => model.role === role)
    .map((model) => model.id);
  if (!known.includes(id))
    throw new UserError(`There is no ${role} called "${id}". Choose from ${known.join(', ')}.`);
}

/** The settings after these choices, checked. What is not chosen stays. */
export function withChoices(current: ProjectSettings, choices: SettingChoices): ProjectSettings {
  const { detector = current.detector, embedder = current.embedder, target = current.target } = choices;
  if (current.kind === 'whole' && detector !== null)
    throw new UserError('A project of whole pictures has no detector.');
  if (choices.detector) requireModel(choices.detector, 'detector');
  if (choices.embedder !== undefined) requireModel(choices.embedder, 'embedder');
  // One detector's thresholds mean nothing to another.
  const detectorSettings =
    choices.detectorSettings ?? (detector === current.detector ? current.detectorSettings : {});
  return { kind: current.kind, detector, detectorSettings, embedder, target };
}
