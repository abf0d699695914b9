import { readFileSync } from 'node:fs';
import { packagePath } from '../../locations.ts';
import type { ModelInfo } from './model-info.ts';

const inModels = (name: string) => packagePath('resources', 'models', name);

export function builtInModels(): ModelInfo[] {
  const { models } = JSON.parse(readFileSync(inModels('manifest.json'), 'utf8')) as { models: ModelInfo[] };
  return models.map((model) => ({ ...model, builtIn: true, file: model.file && inModels(model.file) }));
}
