import { getCompileCacheDir } from 'node:module';
import { availableParallelism } from 'node:os';
import { dirname, extname, join } from 'node:path';
import workerpool from 'workerpool';
import { keepFreedMemory } from '../base/allocator.ts';
import { giveUpDevice } from '../base/device-setting.ts';
import { UserError } from '../base/errors.ts';
import type { ReportProgress, Task } from './task.ts';
import { UrgentFirstQueue } from './urgent-first-queue.ts';

export interface RunOptions {
  /** Stops the task, by killing its worker if it has begun. */
  signal?: AbortSignal;
  report?: ReportProgress;
  /** A task that runs longer counts as hung. Null is for long tasks that a person can cancel. */
  timeoutMs?: number | null;
  /** Someone is waiting to see the result. */
  urgent?: boolean;
}

/** The task's worker crashed or hung. The pool has replaced it. */
export class WorkerLost extends UserError {}

const defaultTimeoutMs = 120_000;
// Each worker holds its own models; more than this gains little.
const mostWorkers = 16;

export function usableCores(): number {
  return Number(process.env.FACESET_WORKERS) || Math.min(availableParallelism(), mostWorkers);
}

/** Set before a worker starts, the cache holds its first module too, and Node need not load its TypeScript reader. */
function compileCache(): NodeJS.ProcessEnv {
  const versioned = getCompileCacheDir();
  return versioned ? { NODE_COMPILE_CACHE: dirname(versioned) } : {};
}

/** Workers are processes, not threads, so a crash in a native decoder costs one file rather than the engine. */
export class Pool {
  readonly size: number;
  readonly #yielding: boolean;
  readonly #workers: ReturnType<typeof workerpool.pool>;

  /** With `yielding`, the workers leave the processor to a window when both want it. */
  constructor(size = usableCores(), { yielding = false } = {}) {
    this.size = size;
    this.#yielding = yielding;
    this.#workers = workerpool.pool(join(import.meta.dirname, `worker${extname(import.meta.filename)}`), {
      maxWorkers: size,
      workerType: 'process',
      workerTerminateTimeout: 200,
      queueStrategy: new UrgentFirstQueue(),
      forkArgs: yielding ? ['--yielding'] : [],
      forkOpts: {
        serialization: 'advanced',
        execArgv: [
          // Left alone, V8 grows its nursery to 100 MB over a long job, and gains nothing.
          '--max-semi-space-size=8',
          // Pixels count towards the heap's limit, and a low one means a full collection every few pictures.
          '--initial-old-space-size=128',
          '--expose-gc',
        ],
        // Standard output belongs to the command's results.
        stdio: ['ignore', 2, 2, 'ipc'],
        // Without the cap, glibc's per-thread arenas make image decoding look like a leak.
        env: {
          ...process.env,
          ...compileCache(),
          ...keepFreedMemory,
          ORT_DISABLE_TELEMETRY: '1',
          MALLOC_ARENA_MAX: '2',
        },
      },
    });
  }

  async run<Input, Output>(
    task: Task<Input, Output>,
    input: Input,
    options: RunOptions = {},
  ): Promise<Output> {
    const { signal, report, timeoutMs = defaultTimeoutMs, urgent } = options;
    signal?.throwIfAborted();
    const running = this.#workers.exec('run', [task.moduleUrl, task.name, input], {
      on: report,
      metadata: { urgent },
    });
    if (timeoutMs !== null) running.timeout(timeoutMs);
    const cancel = (): void => void running.cancel();
    signal?.addEventListener('abort', cancel);
    try {
      return (await running) as Output;
    } catch (error) {
      signal?.throwIfAborted();
      if (error instanceof workerpool.Promise.TimeoutError) {
        throw new WorkerLost(`the work on it hung, and was stopped after ${(timeoutMs ?? 0) / 1000} s`);
      }
      if (error instanceof workerpool.TerminateError)
        throw new WorkerLost('the worker that handled it crashed');
      throw error;
    } finally {
      signal?.removeEventListener('abort', cancel);
    }
  }

  /** Tries a second time if the worker is lost, since the input may not be to blame. */
  async runPatiently<Input, Output>(
    task: Task<Input, Output>,
    input: Input,
    options: RunOptions = {},
  ): Promise<Output> {
    try {
      return await this.run(task, input, options);
    } catch (error) {
      if (!(error instanceof WorkerLost)) throw error;
      // A graphics driver is likelier to be at fault than anything else.
      giveUpDevice('a worker crashed or hung while it was in use');
      return this.run(task, input, options);
    }
  }

  /** One worker apart from these, for work whose memory should be given back when it ends. */
  apart(): Pool {
    return new Pool(1, { yielding: this.#yielding });
  }

  async close(): Promise<void> {
    await this.#workers.terminate(true);
  }

  [Symbol.asyncDispose] = (): Promise<void> => this.close();
}
