import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { UserError } from '../../base/errors.ts';
import { userPath } from '../../base/locations.ts';
import { cardName, modelIdPattern } from './added.ts';
import { builtInModels } from './built-in.ts';

/** Deletes our copy of an added model. Projects keep the faces and vectors that it made. */
export async function removeModel(id: string): Promise<void> {
  if (builtInModels().some((model) => model.id === id))
    throw new UserError(`"${id}" is built in, and cannot be removed.`);
  if (!modelIdPattern.test(id) || !existsSync(userPath('models', id)))
    throw new UserError(`There is no model called "${id}".`);
  // Without its card it is no longer listed, whatever stops the rest.
  await rm(userPath('models', id, cardName), { force: true });
  await rm(userPath('models', id), { recursive: true });
}
