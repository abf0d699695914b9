import { hash } from 'node:crypto';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { fromAddress } from '../../scripts/models/fetch.ts';
import { firstThatWorks } from '../../scripts/models/origins.ts';
import { temporaryFolder } from '../support/folders.ts';
import { writeInto } from '../support/pictures.ts';
import { serveFiles } from './made-models.ts';

const pin = hash('sha256', 'real');
beforeEach(() => void vi.stubEnv('FACESET_REGISTRIES_ONLY', ''));
afterEach(() => void vi.unstubAllEnvs());

it('takes a model from the first origin that has the pinned file, and says why not from the others', async () => {
  await using server = await serveFiles({ '/changed/m.xml': 'other', '/copy/m.xml': 'real' });
  const from = (path) => async () => ({ m: await fromAddress(`${server.url}/${path}/m.xml`, pin) });
  const found = await firstThatWorks('m', {
    gone: from('gone'),
    changed: from('changed'),
    copy: from('copy'),
  });
  expect(found).toEqual({
    origin: 'copy',
    files: { m: Buffer.from('real') },
    failures: [expect.stringMatching(/gone.*404/), expect.stringContaining(`not the pinned ${pin}`)],
  });
  await expect(firstThatWorks('m', { changed: from('changed') })).rejects.toThrow('m could not be had');
});

it("asks no server for a file in the user's own folder, nor when only registries may be asked", async () => {
  const asked = vi.fn((_, response) => response.end('real'));
  await using server = await serveFiles({ '/m.xml': asked });
  vi.stubEnv('FACESET_REGISTRIES_ONLY', '1');
  await expect(fromAddress(`${server.url}/m.xml`, pin)).rejects.toThrow('only package registries');

  vi.stubEnv('FACESET_REGISTRIES_ONLY', '');
  const folder = temporaryFolder();
  vi.stubEnv('FACESET_MODEL_FILES', folder);
  writeInto(folder, 'm.xml', 'real');
  expect(String(await fromAddress(`${server.url}/m.xml`, pin))).toBe('real');
  writeInto(folder, 'm.xml', 'other');
  await expect(fromAddress(`${server.url}/m.xml`, pin)).rejects.toThrow('not the pinned');
  expect(asked).not.toHaveBeenCalled();
});
