import { rmSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { deviceStatus, verdictOn } from '../../src/main/api/device.ts';
import { modelKey, writeDeviceSetting } from '../../src/main/base/device-setting.ts';
import { userPath } from '../../src/main/base/locations.ts';
import { defaultModels, findModel } from '../../src/main/vision/models/registry.ts';
import { largestError } from '../../src/main/vision/onnx/device-check.ts';
import { faceset, facesetJson } from '../support/cli.ts';
import { drawnPicture } from '../support/drawn-faces.ts';
import { temporaryFolder } from '../support/folders.ts';
import { writeInto } from '../support/pictures.ts';

const detector = findModel('detector', defaultModels('anime').detector!);
/** One that this system does not have. */
const absent = process.platform === 'darwin' ? 'directml' : 'coreml';

afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(userPath('device.json'), { force: true });
});

test('a device must give the same results, and sooner', async () => {
  const expected = [Float32Array.of(3, 4), Float32Array.of(1)];
  const verdict = async (first: number[], gain: number) =>
    verdictOn(largestError(expected, [Float32Array.from(first), expected[1]!]), async () => gain);
  expect(await verdict([3, 4.01], 3)).toMatchObject({ usesDevice: true });
  expect(await verdict([3, 4], 0.5)).toEqual({
    usesDevice: false,
    reason: expect.stringContaining('0.5 times'),
  });
  expect(await verdict([3, 4.5], 3)).toEqual({
    usesDevice: false,
    reason: expect.stringContaining('by 10.0%'),
  });
  for (const wrong of [[3, NaN], [3]]) expect(await verdict(wrong, 3)).toMatchObject({ usesDevice: false });
});

test('the processor is the default, and a device of another system is refused', async () => {
  expect(await facesetJson('device')).toMatchObject([{ chosen: 'cpu', inUse: 'cpu', models: [] }]);
  expect(await faceset('device', absent)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('has no'),
  });
});

test.runIf(process.platform === 'linux')(
  'without a graphics driver, the choice falls back and says why',
  async () => {
    vi.stubEnv('VK_ICD_FILENAMES', writeInto(temporaryFolder(), 'none.json', '{}'));
    expect(await facesetJson('device', 'webgpu')).toMatchObject([
      { chosen: 'webgpu', inUse: 'cpu', says: expect.stringMatching(/WebGPU is not used.*it failed/) },
    ]);
  },
);

test('a device that fails at work is given up, and the work gets done', async () => {
  const picture = writeInto(temporaryFolder(), 'a.jpg', await drawnPicture('Akane-1'));
  const expected = await facesetJson('detect', picture, '--kind', 'anime');
  writeDeviceSetting({
    device: absent,
    verdicts: { [modelKey(detector.file!)]: { usesDevice: true, reason: 'fast' } },
  });
  expect(deviceStatus().inUse).toBe(absent);

  const { stdout, stderr } = await faceset('detect', picture, '--kind', 'anime', '--json');
  expect([JSON.parse(stdout)]).toEqual(expected);
  expect(stderr).toContain('was given up for the processor');
  expect(deviceStatus().models).toContainEqual({
    id: detector.id,
    usesDevice: false,
    reason: expect.stringContaining('failed at work'),
  });
});
