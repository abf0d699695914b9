import { existsSync } from 'node:fs';
import type { ProjectKind } from '../../../shared/project.ts';
import { UserError } from '../../errors.ts';
import type { Detector, Embedder, VectorScale } from '../types.ts';
import { builtInModels } from './built-in.ts';
import { detectorLoaders, embedderLoaders } from './loaders.ts';
import type { DetectorInfo, EmbedderInfo, ModelInfo } from './model-info.ts';

export type { ModelInfo } from './model-info.ts';

export function listModels(): ModelInfo[] {
  return builtInModels();
}

export function defaultModels(kind: ProjectKind): { detector: string | null; embedder: string } {
  if (kind === 'human') return { detector: 'mtcnn', embedder: 'human-face' };
  const either = (id: string, otherwise: string) =>
    listModels().some((model) => model.id === id) ? id : otherwise;
  if (kind === 'whole') return { detector: null, embedder: either('whole-picture', 'colour-histogram') };
  return { detector: either('anime-face', 'cascade'), embedder: either('anime-head', 'colour-histogram') };
}

/** Throws a `UserError` that lists the choices if there is no such model. */
export function findModel(role: 'detector', id: string): DetectorInfo;
export function findModel(role: 'embedder', id: string): EmbedderInfo;
export function findModel(role: ModelInfo['role'], id: string): ModelInfo {
  const choices = listModels().filter((model) => model.role === role);
  const model = choices.find((choice) => choice.id === id);
  if (model) return model;
  throw new UserError(
    `There is no ${role} "${id}". Choose from: ${choices.map((choice) => choice.id).join(', ')}.`,
  );
}

export function vectorScale(embedderId: string): VectorScale {
  return findModel('embedder', embedderId).scale;
}

function checkFile({ id, file, builtIn }: ModelInfo): void {
  if (file === null || existsSync(file)) return;
  const remedy = builtIn ? 'Run "npm run build:models".' : 'Remove the model and add it again.';
  throw new UserError(`The model "${id}" is missing its file, ${file}. ${remedy}`);
}

/** Loads each model once. A failure is not remembered, so that mending its cause is enough. */
function once<T>(load: (id: string) => Promise<T>): (id: string) => Promise<T> {
  const loaded = new Map<string, Promise<T>>();
  return (id) => {
    if (!loaded.has(id)) {
      const loading = load(id);
      loaded.set(id, loading);
      loading.catch(() => loaded.delete(id));
    }
    return loaded.get(id)!;
  };
}

export const loadDetector = once(async (id): Promise<Detector> => {
  const model = findModel('detector', id);
  checkFile(model);
  return detectorLoaders[model.format](model);
});

export const loadEmbedder = once(async (id): Promise<Embedder> => {
  const model = findModel('embedder', id);
  checkFile(model);
  return embedderLoaders[model.format](model);
});
