import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { writeWhole } from '../../base/files.ts';
import { userPath } from '../../base/locations.ts';
import { builtInModels } from './built-in.ts';

// Projects store vectors under their embedder's id, and vectors of two networks must never meet.
// So an id that has named one embedder, even a removed one, is not given to another.

const recordOf = (id: string) => userPath('models', '.embedder-ids', id);

/** Equal for embedders that give equal vectors. */
export function embedderIdentity(sha256: string, options: unknown): string {
  return createHash('sha256')
    .update(sha256 + JSON.stringify(options))
    .digest('hex');
}

export function recordEmbedderId(id: string, identity: string): void {
  writeWhole(recordOf(id), identity);
}

/** Why the id cannot be used, or null. `identity` is for embedders. */
export function idConflict(id: string, identity: string | null): string | null {
  if (builtInModels().some((model) => model.id === id) || existsSync(userPath('models', id))) {
    return `there is a model called "${id}" already`;
  }
  const isOthers = identity && existsSync(recordOf(id)) && readFileSync(recordOf(id), 'utf8') !== identity;
  return isOthers
    ? `projects may still hold vectors from another embedder called "${id}"; choose a new id`
    : null;
}

/** An unused id made from a file's name. */
export function freeId(name: string, identity: string | null): string {
  const words = name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .match(/[a-z0-9][a-z0-9_]*/g);
  const stem = words?.join('-').slice(0, 56) ?? 'model';
  for (let number = 1; ; number++) {
    const id = number === 1 ? stem : `${stem}-${number}`;
    if (!idConflict(id, identity)) return id;
  }
}
