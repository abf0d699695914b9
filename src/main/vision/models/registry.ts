import { existsSync } from 'node:fs';
import type { ProjectKind } from '../../../shared/project.ts';
import { reasonOf, UserError } from '../../base/errors.ts';
import type { Detector, Embedder, VectorScale } from '../types.ts';
import { addedModels } from './added.ts';
import { builtInModels } from './built-in.ts';
import { openDetector, openEmbedder } from './formats.ts';
import type { DescriberInfo, DetectorInfo, EmbedderInfo, ModelInfo } from './model-info.ts';

export type { DescriberInfo, ModelInfo } from './model-info.ts';

const isDescriber = (model: ModelInfo | DescriberInfo): model is DescriberInfo =>
  model.role === 'words' || model.role === 'tagger';

/** The detectors and embedders. */
export function listModels(): ModelInfo[] {
  return [...builtInModels(), ...addedModels().flatMap((model) => (isDescriber(model) ? [] : [model]))];
}

export const listDescribers = (): DescriberInfo[] => addedModels().filter(isDescriber);

const defaults = {
  anime: { detector: 'anime-face-2', embedder: 'anime-head-3' },
  human: { detector: 'mtcnn', embedder: 'human-face' },
  whole: { detector: null, embedder: 'whole-picture' },
};

export function defaultModels(kind: ProjectKind): { detector: string | null; embedder: string } {
  return { ...defaults[kind] };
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

/** Opens each model once. A failure is not remembered, so that mending its cause is enough. */
function openOnce<M extends ModelInfo, T>(
  find: (id: string) => M,
  open: (model: M, file: string) => Promise<T>,
): (id: string) => Promise<T> {
  const opened = new Map<string, { key: string; runner: Promise<T> }>();
  return async (id) => {
    const model = find(id);
    // An added model may be removed, and another added under its id, while a worker lives.
    const key = model.builtIn ? id : JSON.stringify(model);
    if (opened.get(id)?.key !== key) {
      checkFile(model);
      const runner = open(model, model.file ?? '').catch((error: unknown) => {
        opened.delete(id);
        throw new UserError(`The model "${id}" cannot be loaded from ${model.file}: ${reasonOf(error)}`);
      });
      opened.set(id, { key, runner });
    }
    return opened.get(id)!.runner;
  };
}

export const loadDetector = openOnce<DetectorInfo, Detector>((id) => findModel('detector', id), openDetector);
export const loadEmbedder = openOnce<EmbedderInfo, Embedder>((id) => findModel('embedder', id), openEmbedder);
