// Which stored vectors a project works from: its embedder's, or signatures that were imported.
import type { Project } from '../project/project.ts';
import { readSetting } from '../project/settings.ts';
import { vectorScale } from '../vision/models/registry.ts';
import type { VectorScale } from '../vision/types.ts';

export interface Source {
  /** The name that its embeddings are stored under. */
  model: string;
  scale: VectorScale;
}

export const sourceSetting = 'signatures';

function chosenSignatures({ db }: Project): Source | undefined {
  return (readSetting(db, sourceSetting) as Source | null | undefined) ?? undefined;
}

export function sourceModel(project: Project): string {
  return chosenSignatures(project)?.model ?? project.settings.embedder;
}

export function currentSource(project: Project): Source {
  const { embedder } = project.settings;
  return chosenSignatures(project) ?? { model: embedder, scale: vectorScale(embedder) };
}

/** The embedder, then each set of imported signatures. */
export function listSources(project: Project): string[] {
  const { db, settings } = project;
  const imported = db.values<string>("SELECT DISTINCT model FROM embeddings WHERE model LIKE 'imported:%'");
  return [...new Set([settings.embedder, ...imported.sort(), sourceModel(project)])];
}
