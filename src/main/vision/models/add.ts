import { mkdir, mkdtemp, readdir, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { fileNameOf } from '../../../shared/text.ts';
import { reasonOf, UserError } from '../../base/errors.ts';
import { userPath } from '../../base/locations.ts';
import { renamePatiently } from '../../base/rename.ts';
import type { JobControl } from '../../jobs/control.ts';
import type { Pool } from '../../jobs/pool.ts';
import { cardName } from './added.ts';
import { formatOf } from './formats.ts';
import { modelHints, type ModelHints } from './hints.ts';
import { embedderIdentity, freeId, idConflict, recordEmbedderId } from './ids.ts';
import { inspectModel } from './inspect.ts';
import type { ModelInfo } from './model-info.ts';
import { receive } from './receive.ts';
import { listModels } from './registry.ts';
import { isUrl, type ModelRequest } from './request.ts';

const stagingPrefix = '.adding-';
const abandonedAfterMs = 24 * 3600 * 1000;

/** The settings that training wrote beside a network: `name.json` for `name.onnx`. */
async function hintsBeside(source: string): Promise<ModelHints> {
  const file = source.replace(/\.onnx$/i, '.json');
  const text = isUrl(source) || file === source ? null : await readFile(file, 'utf8').catch(() => null);
  try {
    return modelHints.parse(JSON.parse(text ?? '{}'));
  } catch (error) {
    const cause =
      error instanceof z.ZodError ? z.prettifyError(error).replace(/\s+/g, ' ') : 'it is not JSON';
    throw new UserError(`its settings in ${file} cannot be used: ${cause}`);
  }
}

/** A model is put together out of sight and appears by one rename. A killed run's remains go at a later run. */
async function newStagingFolder(): Promise<string> {
  await mkdir(userPath('models'), { recursive: true });
  for (const name of await readdir(userPath('models'))) {
    const folder = userPath('models', name);
    const isAbandoned =
      name.startsWith(stagingPrefix) && Date.now() - (await stat(folder)).mtimeMs > abandonedAfterMs;
    if (isAbandoned) await rm(folder, { recursive: true, force: true });
  }
  return mkdtemp(userPath('models', stagingPrefix));
}

function checkId(id: string | undefined, identity: string | null): void {
  const conflict = id && idConflict(id, identity);
  if (conflict) throw new UserError(conflict);
}

async function install(
  request: ModelRequest,
  staging: string,
  pool: Pool,
  control: JobControl,
): Promise<string> {
  const { source, licence = 'Not stated' } = request;
  checkId(request.id, null);
  const stated = Object.entries(request).filter(([, value]) => value !== undefined);
  const hints: ModelHints = { ...(await hintsBeside(source)), ...Object.fromEntries(stated) };
  const received = join(staging, 'received');
  const sha256 = await receive(source, received, control);
  if (request.sha256 && request.sha256.toLowerCase() !== sha256) {
    throw new UserError(`its SHA-256 is ${sha256}, not ${request.sha256}`);
  }

  control.report({ done: 0, total: 0, detail: 'Trying the model' });
  const form = await pool.run(
    inspectModel,
    { file: received, hints },
    { signal: control.signal, urgent: true },
  );
  const identity = form.role === 'embedder' ? embedderIdentity(sha256, form.options) : null;
  const name = fileNameOf(source).replace(/\.(onnx|xml)$/i, '');
  const id = request.id ?? freeId(name, identity);
  checkId(id, identity);

  const file = form.format === 'lbp' ? 'model.xml' : 'model.onnx';
  const { description, kinds } = (await formatOf(form)).added!;
  const card = { description, kinds: hints.kind ? [hints.kind] : kinds, ...form };
  const title = request.title ?? request.id ?? name;
  await renamePatiently(received, join(staging, file));
  await writeFile(
    join(staging, cardName),
    JSON.stringify({ title, source, licence, file, sha256, ...card }, null, 2),
    { flush: true },
  );
  if (identity) recordEmbedderId(id, identity);
  await renamePatiently(staging, userPath('models', id));
  return id;
}

/** Adds a detector or an embedder from a file or a URL, for every project. It appears whole or not at all. */
export async function addModel(request: ModelRequest, pool: Pool, control: JobControl): Promise<ModelInfo> {
  const staging = await newStagingFolder();
  try {
    const id = await install(request, staging, pool, control);
    return listModels().find((model) => model.id === id)!;
  } catch (error) {
    control.signal.throwIfAborted();
    throw new UserError(`Cannot add ${request.source}: ${reasonOf(error)}.`, { cause: error });
  } finally {
    await rm(staging, { recursive: true, force: true });
  }
}
