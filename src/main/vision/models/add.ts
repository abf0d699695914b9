import { mkdir, mkdtemp, readdir, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { projectKinds } from '../../../shared/project.ts';
import { fileNameOf } from '../../../shared/text.ts';
import { reasonOf, UserError } from '../../base/errors.ts';
import { userPath } from '../../base/locations.ts';
import { renamePatiently } from '../../base/rename.ts';
import type { JobControl } from '../../jobs/control.ts';
import type { Pool } from '../../jobs/pool.ts';
import { convertSiglip } from '../describers/siglip-graphs.ts';
import { tryDescriber } from '../describers/tasks.ts';
import { addedModels, cardName } from './added.ts';
import type { CatalogueRequest } from './catalogue.ts';
import { formatOf } from './formats.ts';
import { modelHints, type ModelHints } from './hints.ts';
import { embedderIdentity, freeId, idConflict, recordEmbedderId } from './ids.ts';
import { inspectModel } from './inspect.ts';
import type { DescriberInfo, ModelInfo } from './model-info.ts';
import { receive } from './receive.ts';
import { isUrl, type ModelFile, type ModelRequest } from './request.ts';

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

/** Only a file with a known hash is resumed, since that would show if its two parts did not belong together. */
async function receiveChecked({ source, sha256 }: ModelFile, file: string, control: JobControl) {
  if (!sha256) return receive(source, file, control);
  const partial = userPath('downloads', sha256.toLowerCase());
  await mkdir(userPath('downloads'), { recursive: true });
  const actual = await receive(source, partial, control);
  if (actual !== sha256.toLowerCase()) {
    await rm(partial);
    throw new UserError(`its SHA-256 is ${actual}, not ${sha256}`);
  }
  await renamePatiently(partial, file);
  return actual;
}

async function publish(staging: string, id: string, card: object): Promise<string> {
  await writeFile(join(staging, cardName), JSON.stringify(card, null, 2), { flush: true });
  await renamePatiently(staging, userPath('models', id));
  return id;
}

async function install(request: ModelRequest, staging: string, pool: Pool, control: JobControl) {
  const { source, licence = 'Not stated' } = request;
  const stated = Object.entries(request).filter(([, value]) => value !== undefined);
  const hints: ModelHints = { ...(await hintsBeside(source)), ...Object.fromEntries(stated) };
  const received = join(staging, 'received');
  const sha256 = await receiveChecked(request, received, control);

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
  if (identity) recordEmbedderId(id, identity);
  return publish(staging, id, { title, source, licence, file, sha256, ...card });
}

async function installDescriber(request: CatalogueRequest, staging: string, pool: Pool, control: JobControl) {
  const { id, title, source, licence, description, role, companion } = request;
  const rival = addedModels().find((model) => model.role === role);
  if (rival) throw new UserError(`"${rival.id}" does that job already`);
  const into = (file: ModelFile) => join(staging, fileNameOf(file.source));
  await receiveChecked(companion!, into(companion!), control).catch((cause: unknown) => {
    throw new UserError(`it needs ${companion!.source}, and ${reasonOf(cause)}`, { cause });
  });
  const sha256 = await receiveChecked(request, into(request), control);

  control.report({ done: 0, total: 0, detail: 'Preparing the model' });
  await using own = pool.apart();
  const options = { signal: control.signal, timeoutMs: null };
  if (role === 'words') await own.run(convertSiglip, staging, options);
  const file = 'model.onnx';
  await own.run(tryDescriber, { role: role as DescriberInfo['role'], file: join(staging, file) }, options);
  const kinds = request.kind ? [request.kind] : projectKinds;
  return publish(staging, id, { title, source, licence, sha256, description, kinds, role, file });
}

/** Adds a model from a file or a URL, for every project. It appears whole or not at all. */
export async function addModel(
  request: ModelRequest | CatalogueRequest,
  pool: Pool,
  control: JobControl,
): Promise<ModelInfo | DescriberInfo> {
  const staging = await newStagingFolder();
  try {
    checkId(request.id, null);
    const id = await ('companion' in request && request.companion
      ? installDescriber(request, staging, pool, control)
      : install(request, staging, pool, control));
    return addedModels().find((model) => model.id === id)!;
  } catch (error) {
    control.signal.throwIfAborted();
    throw new UserError(`Cannot add ${request.source}: ${reasonOf(error)}.`, { cause: error });
  } finally {
    await rm(staging, { recursive: true, force: true });
  }
}
