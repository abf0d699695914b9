import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { faceset, facesetJson } from '../support/cli.ts';
import { hasSharedData, sharedData, temporaryFolder } from '../support/folders.ts';

/** Stands in for the publisher, and gives the paths that were asked for. */
async function serve(bytes: Buffer) {
  const asked: string[] = [];
  const server = createServer((request, response) => {
    asked.push(request.url!);
    response.end(bytes);
  });
  await new Promise<void>((ready) => server.listen(0, '127.0.0.1', ready));
  vi.stubEnv('FACESET_MODEL_FILES', `http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  vi.stubEnv('FACESET_HOME', temporaryFolder());
  onTestFinished(() => {
    server.close();
    vi.unstubAllEnvs();
  });
  return asked;
}

describe('the catalogue', () => {
  it('lists size, licence and hash, and fetches nothing', async () => {
    const asked = await serve(Buffer.alloc(0));
    const [entries] = await facesetJson('models', 'catalogue');
    expect(entries).toMatchObject([
      { id: 'yunet', licence: 'MIT', bytes: 232_589, addedAs: null },
      { id: 'sface', licence: 'Apache-2.0', sha256: expect.stringMatching(/^[0-9a-f]{64}$/) },
      { id: 'ccip', role: 'embedder' },
      { id: 'siglip', role: 'words' },
      { id: 'wd14', role: 'tagger' },
    ]);
    expect(asked).toEqual([]);
  });

  it('refuses a file that is not the published one', async () => {
    await serve(Buffer.from('version https://git-lfs.github.com/spec/v1'));
    expect(await faceset('models', 'add', 'sface')).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/face_recognition_sface_2021dec\.onnx: its SHA-256 is .*, not 0ba9fbfa/),
    });
    expect((await facesetJson('models', 'catalogue'))[0][1].addedAs).toBeNull();
  });

  it.skipIf(!hasSharedData)('adds YuNet by name, ready to use', async () => {
    const asked = await serve(readFileSync(sharedData('yunet/face_detection_yunet_2023mar.onnx')));
    const [model] = await facesetJson('models', 'add', 'yunet');
    expect(model).toMatchObject({ id: 'yunet', role: 'detector', kinds: ['human'], licence: 'MIT' });
    expect(asked).toEqual(['/face_detection_yunet_2023mar.onnx']);
    expect((await facesetJson('models', 'catalogue'))[0][0].addedAs).toBe('yunet');
    const [{ faces }] = await facesetJson(
      'detect',
      sharedData('samples/multiface.jpg'),
      '--detector',
      'yunet',
    );
    expect(faces).toHaveLength(6);
  });
});
