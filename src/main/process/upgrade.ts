import type { ProjectKind } from '../../shared/project.ts';
import type { Project } from '../project/project.ts';
import { defaultModels, listModels } from '../vision/models/registry.ts';

const roles = ['detector', 'embedder'] as const;

/** What new projects used to get. Any other model was somebody's choice, and is left alone. */
const formerDefaults: Record<ProjectKind, string[]> = {
  anime: ['anime-face', 'anime-head', 'anime-head-2'],
  human: [],
  whole: [],
};

export interface NewerModel {
  role: (typeof roles)[number];
  id: string;
  title: string;
  description: string;
  /** The id of the model that the project has now. */
  replaces: string;
}

/** The defaults that have succeeded this project's models. Empty if it is up to date. */
export function newerModels({ settings }: Project): NewerModel[] {
  return roles.flatMap((role) => {
    const [replaces, id] = [settings[role], defaultModels(settings.kind)[role]];
    if (!replaces || replaces === id || !formerDefaults[settings.kind].includes(replaces)) return [];
    return listModels()
      .filter((model) => model.id === id)
      .map(({ id, title, description }) => ({ role, id, title, description, replaces }));
  });
}

/** Records the change; `catchUp` then detects and embeds again, around everything that a person decided. */
export function chooseNewerModels(project: Project): void {
  const { minFace } = project.settings.detectorSettings;
  for (const { role, id } of newerModels(project)) {
    // A size in pixels means the same to the new detector. A threshold does not.
    const detectorSettings = minFace === undefined ? {} : { minFace };
    project.configure(role === 'detector' ? { detector: id, detectorSettings } : { embedder: id });
  }
}
