import { createRequire } from 'node:module';
import type { InferenceSession, Tensor } from 'onnxruntime-node';
import { UserError } from '../../base/errors.ts';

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

/** Opens a model from its file or its bytes. One thread, because there is a worker for each core. */
export function openSession(
  model: string | Uint8Array,
  options: InferenceSession.SessionOptions = {},
): Promise<Session> {
  const { InferenceSession } = loadRuntime();
  const settings = { intraOpNumThreads: 1, interOpNumThreads: 1, logSeverityLevel: 4 as const, ...options };
  // Two calls, because the overloads do not take a union.
  return typeof model === 'string'
    ? InferenceSession.create(model, settings)
    : InferenceSession.create(model, settings);
}

export function tensor(data: Float32Array | Uint8Array | BigInt64Array, shape: readonly number[]): Tensor {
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
  const outputs = await session.run({ [session.inputNames[0]!]: tensor(data, shape) });
  return (name = session.outputNames[0]!) => {
    const output = outputs[name];
    if (!(output?.data instanceof Float32Array)) throw new Error(`the model has no float output "${name}"`);
    return { data: output.data, shape: output.dims };
  };
}
