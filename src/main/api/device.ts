import { deviceTitles, type DeviceId, type DeviceStatus, type DeviceVerdict } from '../../shared/device.ts';
import { modelKey, readDeviceSetting, writeDeviceSetting } from '../base/device-setting.ts';
import { UserError } from '../base/errors.ts';
import type { JobControl } from '../jobs/control.ts';
import { Pool } from '../jobs/pool.ts';
import type { Task } from '../jobs/task.ts';
import { listModels } from '../vision/models/registry.ts';
import { largestError, outputsOn, rateOn, type Trial } from '../vision/onnx/device-check.ts';
import { briefly } from '../vision/onnx/session.ts';
import type { Raster } from '../vision/types.ts';

/** Two vectors this far apart still have a cosine of 0.9998, so those of one project can be compared. */
const mostError = 0.02;
const leastGain = 1.1;

const bundled: Partial<Record<NodeJS.Platform, DeviceId[]>> = { win32: ['directml'], darwin: ['coreml'] };
const available: DeviceId[] = ['cpu', ...(bundled[process.platform] ?? []), 'webgpu'];

/** MTCNN, a folder of three tiny networks, would spend its time on the way to the device and back. */
const networks = () =>
  listModels().flatMap(({ id, role, file }) => (file?.endsWith('.onnx') ? [{ id, role, file }] : []));

export function deviceStatus(): DeviceStatus {
  const { device, verdicts } = readDeviceSetting();
  const unchecked = { usesDevice: false, reason: 'it has not been checked; choose the device again' };
  const models = (device === 'cpu' ? [] : networks()).map(({ id, file }) => ({
    id,
    ...(verdicts[modelKey(file)] ?? unchecked),
  }));
  const passed = models.filter(({ usesDevice }) => usesDevice).map(({ id }) => id);
  const why = models[0]
    ? ` ${deviceTitles[device]} is not used; for ${models[0].id}, ${models[0].reason}.`
    : '';
  return {
    available: available.map((id) => ({ id, title: deviceTitles[id] })),
    chosen: device,
    inUse: passed.length > 0 ? device : 'cpu',
    models,
    says:
      passed.length > 0
        ? `${deviceTitles[device]} runs ${passed.join(', ')}. The processor does the rest.`
        : `Models run on the processor.${why}`,
  };
}

async function samplesFor(role: string): Promise<Raster[]> {
  const { drawScenes } = await import('../sample/draw-scenes.ts');
  const { rasterFrom, sharp } = await import('../vision/sharp.ts');
  const [width, height] = role === 'detector' ? [512, 384] : [128, 128];
  const scenes = drawScenes().filter((_, at) => at % 13 === 0);
  return Promise.all(
    scenes
      .slice(0, 3)
      .map(({ svg }) => rasterFrom(sharp(Buffer.from(svg)).resize(width, height).removeAlpha())),
  );
}

export async function verdictOn(error: number, gain: () => Promise<number>): Promise<DeviceVerdict> {
  if (error > mostError) {
    const by = Number.isFinite(error) ? ` by ${(error * 100).toFixed(1)}%` : '';
    return { usesDevice: false, reason: `its results differ from the processor's${by}` };
  }
  const times = await gain();
  return {
    usesDevice: times >= leastGain,
    reason: `its results match, and it is ${Number(times.toPrecision(2))} times as fast as the processor`,
  };
}

/** All workers take part, since in real work they share the device but have a core each. */
async function check(pool: Pool, trial: Trial, signal: AbortSignal): Promise<DeviceVerdict> {
  const onAll = <Output>(task: Task<Trial, Output>, device: DeviceId): Promise<Output[]> =>
    Promise.all(
      Array.from({ length: pool.size }, () =>
        pool.run(task, { ...trial, device }, { signal, timeoutMs: 60_000 }),
      ),
    );
  const rate = async (device: DeviceId) => (await onAll(rateOn, device)).reduce((sum, each) => sum + each);
  try {
    const [found, [expected]] = [await onAll(outputsOn, trial.device), await onAll(outputsOn, 'cpu')];
    const error = Math.max(...found.map((outputs) => largestError(expected!, outputs)));
    return await verdictOn(error, async () => (await rate(trial.device)) / (await rate('cpu')));
  } catch (error) {
    signal.throwIfAborted();
    return { usesDevice: false, reason: `it failed (${briefly(error)})` };
  }
}

/** Checks each model on the device, and lets it have those that give the same results there, sooner. */
export async function chooseDevice(device: DeviceId, { signal, report }: JobControl): Promise<DeviceStatus> {
  if (!available.includes(device))
    throw new UserError(`This system has no ${deviceTitles[device]}. Choose from: ${available.join(', ')}.`);
  const models = device === 'cpu' ? [] : networks();
  const verdicts: Record<string, DeviceVerdict> = {};
  const pool = new Pool();
  try {
    for (const [done, { id, role, file }] of models.entries()) {
      report({ done, total: models.length, detail: `Trying ${id} on ${deviceTitles[device]}` });
      verdicts[modelKey(file)] ??= await check(
        pool,
        { file, device, samples: await samplesFor(role) },
        signal,
      );
    }
  } finally {
    await pool.close();
  }
  writeDeviceSetting({ device, verdicts });
  return deviceStatus();
}
