import { readFileSync } from 'node:fs';
import { packagePath } from '../../base/locations.ts';
import type { VectorScale } from '../types.ts';
import type { ModelInfo } from './model-info.ts';

/** Our own models keep their settings in a JSON file that training writes beside the network. */
type ManifestEntry = ModelInfo & { options?: object; settings?: string };

const inModels = (name: string) => packagePath('resources', 'models', name);
const readJson = <T>(name: string) => JSON.parse(readFileSync(inModels(name), 'utf8')) as T;

function complete({ settings, ...entry }: ManifestEntry): ModelInfo {
  const model = { ...entry, builtIn: true, file: entry.file && inModels(entry.file) };
  if (!settings) return model;
  const { groupDistance, matchSimilarity, ...options } = readJson<VectorScale>(settings);
  const scale = model.role === 'embedder' ? { scale: { groupDistance, matchSimilarity } } : {};
  return { ...model, ...scale, options: { ...options, ...entry.options } } as ModelInfo;
}

let models: ModelInfo[] | undefined;

export function builtInModels(): ModelInfo[] {
  models ??= readJson<{ models: ManifestEntry[] }>('manifest.json').models.map(complete);
  return models;
}
