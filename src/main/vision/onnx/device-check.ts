// Tasks that try one model on a device. They run in workers of their own, since a driver can crash its process.
import type { DeviceId } from '../../../shared/device.ts';
import { defineTask } from '../../jobs/task.ts';
import { toFloats } from '../pixels/planes.ts';
import { resizeRaster } from '../pixels/resample.ts';
import type { Raster } from '../types.ts';
import { openOn, tensor, type Session } from './session.ts';
import { fixedSizeOf, imageInputOf } from './signature.ts';

export interface Trial {
  file: string;
  device: DeviceId;
  /** Each has the size that the model gets if it leaves that open. */
  samples: Raster[];
}

const timedMs = 600;
const sessions = new Map<string, Session>();

async function runnersFor({ file, device, samples }: Trial) {
  const key = `${device} ${file}`;
  if (!sessions.has(key)) sessions.set(key, await openOn(device, file));
  const session = sessions.get(key)!;
  const input = imageInputOf(session);
  if (!input) throw new Error('it does not take one colour picture');
  return samples.map((sample) => {
    const raster = resizeRaster(sample, fixedSizeOf(session) ?? sample);
    const { width, height } = raster;
    const values =
      input.type === 'uint8'
        ? raster.data
        : toFloats(
            raster,
            { channelOrder: 'rgb', mean: [0, 0, 0], deviation: [255, 255, 255] },
            input.interleaved,
          );
    const shape = input.interleaved ? [1, height, width, 3] : [1, 3, height, width];
    return () => session.run({ [session.inputNames[0]!]: tensor(values, shape) });
  });
}

/** Every output for every sample. */
export const outputsOn = defineTask(import.meta.url, 'outputsOn', async (trial: Trial) => {
  const outputs: Float32Array[] = [];
  for (const run of await runnersFor(trial))
    for (const { data } of Object.values(await run())) if (data instanceof Float32Array) outputs.push(data);
  return outputs;
});

/** Runs a second. */
export const rateOn = defineTask(import.meta.url, 'rateOn', async (trial: Trial) => {
  const runners = await runnersFor(trial);
  const began = performance.now();
  let runs = 0;
  while (performance.now() - began < timedMs) await runners[runs++ % runners.length]!();
  return (runs * 1000) / (performance.now() - began);
});

/** The largest distance between two outputs, as a share of the expected one's length. */
export function largestError(expected: Float32Array[], found: Float32Array[]): number {
  if (expected.length === 0 || expected.length !== found.length) return Infinity;
  const errors = expected.map((values, at) => {
    if (values.length !== found[at]!.length) return Infinity;
    const apart = values.reduce((sum, value, index) => sum + (value - found[at]![index]!) ** 2, 0);
    return Math.sqrt(apart / values.reduce((sum, value) => sum + value ** 2, 1e-6));
  });
  return errors.some(Number.isNaN) ? Infinity : Math.max(...errors);
}
