import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { userPath } from '../../base/locations.ts';
import type { DescriberInfo, ModelInfo } from './model-info.ts';

/** An added model is a folder named after its id, holding its file and this description. */
export const cardName = 'model.json';
export const modelIdPattern = /^[a-z0-9][a-z0-9_-]{0,63}$/;

function readAdded(id: string): (ModelInfo | DescriberInfo)[] {
  const folder = userPath('models', id);
  try {
    const model = JSON.parse(readFileSync(join(folder, cardName), 'utf8')) as ModelInfo | DescriberInfo;
    return [{ ...model, id, builtIn: false, file: join(folder, model.file!) }];
  } catch {
    // One damaged folder must not hide the other models. `models remove` still takes it away.
    return [];
  }
}

export function addedModels(): (ModelInfo | DescriberInfo)[] {
  if (!existsSync(userPath('models'))) return [];
  return readdirSync(userPath('models'))
    .filter((id) => modelIdPattern.test(id))
    .sort()
    .flatMap(readAdded);
}
