import { hash } from 'node:crypto';
import { beforeEach, expect, test, vi } from 'vitest';
import { addPaths } from '../../src/main/intake/add-paths.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { tagsOf } from '../../src/main/project/tags.ts';
import { addModel } from '../../src/main/vision/models/add.ts';
import { catalogueRequest } from '../../src/main/vision/models/catalogue.ts';
import { listDescribers } from '../../src/main/vision/models/registry.ts';
import { describeFaces } from '../../src/main/words/describe.ts';
import { temporaryFolder } from '../support/folders.ts';
import { newWorkspace } from '../support/workspace.ts';
import { serveFiles } from '../vision/made-models.ts';
import { madeTagger, writeColours } from './made-describers.ts';

beforeEach(() => void vi.stubEnv('FACESET_HOME', temporaryFolder()));

/** The catalogue's entry, from a mirror, with the hashes of the generated files. */
function madeRequest(mirror: string, list = madeTagger.list) {
  vi.stubEnv('FACESET_MODEL_FILES', mirror);
  const request = catalogueRequest('wd14');
  const companion = { ...request.companion!, sha256: hash('sha256', list) };
  return { ...request, kind: undefined, sha256: hash('sha256', madeTagger.model), companion };
}

test("a broken download is resumed, and a tagger of WD14's shape then tags by each category's threshold", async () => {
  const workspace = newWorkspace();
  const { model, list } = madeTagger;
  const ranges: unknown[] = [];
  await using server = await serveFiles({
    '/wd14/selected_tags.csv': list,
    '/wd14/model.onnx': ({ headers }, response) => {
      ranges.push(headers.range);
      if (headers.range) return void response.writeHead(206).end(model.subarray(100));
      response.writeHead(200, { 'content-length': model.length }).write(model.subarray(0, 100));
      setTimeout(() => response.destroy(), 300);
    },
  });
  const add = () => addModel(madeRequest(server.url), workspace.pool, unwatched);
  await expect(add()).rejects.toThrow('the download failed');
  expect(await add()).toMatchObject({ id: 'wd14', role: 'tagger' });
  expect(ranges).toEqual([undefined, 'bytes=100-']);

  const folder = await writeColours(temporaryFolder(), { 1: '#008080', 2: '#ffff00' });
  await addPaths(workspace, [folder], {}, unwatched);
  await describeFaces(workspace, unwatched);
  expect([...tagsOf(workspace.project, [1, 2]).values()]).toEqual([
    [{ tag: 'blue sky', from: 'model' }],
    [{ tag: 'kermit (frog)', from: 'model' }],
  ]);
});

test('files that are not the published ones, or do not belong together, add nothing', async () => {
  const { pool } = newWorkspace();
  const list = 'name,category\nsmile,0\n';
  await using server = await serveFiles({
    '/wd14/selected_tags.csv': list,
    '/wd14/model.onnx': madeTagger.model,
  });
  await expect(addModel(madeRequest(server.url, list), pool, unwatched)).rejects.toThrow(
    'its list has 1 tags',
  );
  await expect(addModel(catalogueRequest('wd14'), pool, unwatched)).rejects.toThrow(
    /selected_tags\.csv, and its SHA-256 is/,
  );
  expect(listDescribers()).toEqual([]);
});
