import { createRequire } from 'node:module';
import type { InferenceSession, Tensor } from 'onnxruntime-node';
import type { DeviceId } from '../../../shared/device.ts';
import { giveUpDevice, modelKey, readDeviceSetting } from '../../base/device-setting.ts';
import { reasonOf, UserError } from '../../base/errors.ts';

type Runtime = typeof import('onnxruntime-node');
let runtime: Runtime | undefined;

const systemNeeds: Partial<Record<NodeJS.Platform, string>> = {
  win32: "Microsoft's current Visual C++ runtime: install https://aka.ms/vs/17/release/vc_redist.x64.exe",
  darwin: 'macOS 14 or later on Apple silicon, and a Node that is built for Apple silicon',
};

function loadRuntime(): Runtime {
  if (!runtime) {
    // The Linux library holds a telemetry client, and reads this switch once, as it loads.
    process.env.ORT_DISABLE_TELEMETRY = '1';
    try {
      runtime = createRequire(import.meta.url)('onnxruntime-node') as Runtime;
    } catch (error) {
      const need = systemNeeds[process.platform];
      if (!need) throw error;
      throw new UserError(`ONNX Runtime, which runs the models, did not load. It needs ${need}`, {
        cause: error,
      });
    }
  }
  return runtime;
}

export type Session = InferenceSession;

/** A model's file, and what this process knows of its running on a device. */
interface Placement {
  file: string;
  key: string;
  device: DeviceId;
  /** When the setting was last read. A change reaches running workers within a second. */
  readAt: number;
  session?: Promise<Session>;
}

const placements = new WeakMap<Session, Placement>();
// One thread, because there is a worker for each core.
const usualOptions = { intraOpNumThreads: 1, interOpNumThreads: 1, logSeverityLevel: 4 as const };

/** Opens a model from its file or its bytes, on the processor. `runSession` uses a device in its place, if one may be. */
export async function openSession(
  model: string | Uint8Array,
  options: InferenceSession.SessionOptions = {},
): Promise<Session> {
  const { InferenceSession } = loadRuntime();
  const settings = { ...usualOptions, ...options };
  if (typeof model !== 'string') return InferenceSession.create(model, settings);
  const session = await InferenceSession.create(model, settings);
  placements.set(session, { file: model, key: modelKey(model), device: 'cpu', readAt: -Infinity });
  return session;
}

export async function openOn(device: DeviceId, file: string): Promise<Session> {
  // DirectML cannot work with planned memory.
  const provider =
    device === 'directml'
      ? { executionProviders: ['dml'], enableMemPattern: false }
      : { executionProviders: [device] };
  return loadRuntime().InferenceSession.create(file, { ...usualOptions, ...provider });
}

/** The runtime's messages begin with places in its own source. */
export function briefly(error: unknown): string {
  const line = reasonOf(error).trim().split('\n')[0]!;
  return line
    .replace(/^.* was false\. /, '')
    .replace(/\.$/, '')
    .slice(-200);
}

/** Undefined where the processor is to do it. */
async function runOnDevice(placement: Placement, feeds: InferenceSession.FeedsType) {
  if (performance.now() - placement.readAt > 1000) {
    const setting = readDeviceSetting();
    const device = setting.verdicts[placement.key]?.usesDevice ? setting.device : 'cpu';
    if (device !== placement.device) placement.session = undefined;
    Object.assign(placement, { device, readAt: performance.now() });
  }
  if (placement.device === 'cpu') return undefined;
  try {
    return await (await (placement.session ??= openOn(placement.device, placement.file))).run(feeds);
  } catch (error) {
    placement.device = 'cpu';
    giveUpDevice(`it failed at work (${briefly(error)})`);
    return undefined;
  }
}

export function tensor(
  data: Float32Array | Uint8Array | Int8Array | BigInt64Array,
  shape: readonly number[],
): Tensor {
  return new (loadRuntime().Tensor)(data, shape);
}

export interface FloatOutput {
  data: Float32Array;
  shape: readonly number[];
}

/** Runs a model that has one input and float outputs. Gives a function that finds an output by name, or the first. */
export async function runSession(
  session: Session,
  data: Float32Array | Uint8Array,
  shape: readonly number[],
): Promise<(name?: string) => FloatOutput> {
  const [feeds, placement] = [{ [session.inputNames[0]!]: tensor(data, shape) }, placements.get(session)];
  const outputs = (placement && (await runOnDevice(placement, feeds))) ?? (await session.run(feeds));
  return (name = session.outputNames[0]!) => {
    const output = outputs[name];
    if (!(output?.data instanceof Float32Array)) throw new Error(`the model has no float output "${name}"`);
    return { data: output.data, shape: output.dims };
  };
}
