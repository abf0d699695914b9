import { EventEmitter, once } from 'node:events';
import { extname, join } from 'node:path';
import { SHARE_ENV, Worker } from 'node:worker_threads';
import { sharedIntegers } from './shared-memory.ts';

/** Work that comes in numbered parts. Each part writes its own share of arrays in shared memory. */
export interface Teamwork<Input> {
  moduleUrl: string;
  name: string;
  run(input: Input, part: number): void | Promise<void>;
}

/** Like a task, it is found by its module and the name that it is exported under. */
export function defineTeamwork<Input>(
  moduleUrl: string,
  name: string,
  run: Teamwork<Input>['run'],
): Teamwork<Input> {
  return { moduleUrl, name, run };
}

export interface Assignment {
  moduleUrl: string;
  name: string;
  input: unknown;
  parts: number;
  /** Holds the number of the first part that nobody has taken. */
  next: Int32Array;
}

export function* takeParts({ next, parts }: Assignment): Generator<number> {
  for (let part = Atomics.add(next, 0, 1); part < parts; part = Atomics.add(next, 0, 1)) yield part;
}

/**
 * Threads inside one task, for work on a matrix too large to copy to each of the pool's processes. The parts are
 * the same however many threads take them, and so is the result. Cancelling the task ends its threads too.
 */
export class Team {
  readonly #size: number;
  readonly #helpers: Worker[] = [];
  readonly #events = new EventEmitter<{ progress: [] }>();
  #partsLeft = 0;
  #failure: unknown;

  constructor(size: number) {
    this.#size = size;
  }

  async run<Input>(
    work: Teamwork<Input>,
    input: Input,
    parts: number,
    onProgress?: (fraction: number) => void,
  ): Promise<void> {
    const assignment = { moduleUrl: work.moduleUrl, name: work.name, input, parts, next: sharedIntegers(1) };
    this.#partsLeft = parts;
    while (this.#helpers.length < Math.min(this.#size, parts) - 1) this.#helpers.push(this.#startHelper());
    for (const helper of this.#helpers.slice(0, parts - 1)) helper.postMessage(assignment);
    try {
      for (const part of takeParts(assignment)) {
        await work.run(input, part);
        this.#partsLeft--;
        onProgress?.((part + 1) / parts);
      }
    } finally {
      // If that was stopped, the helpers take no further part.
      Atomics.store(assignment.next, 0, parts);
    }
    while (this.#partsLeft > 0 && !this.#failure) await once(this.#events, 'progress');
    if (this.#failure) throw this.#failure;
  }

  /** Lets the threads end by themselves, since stopping one inside native code can crash the process. */
  close(): void {
    for (const helper of this.#helpers.splice(0)) helper.postMessage(null);
  }

  #startHelper(): Worker {
    const file = join(import.meta.dirname, `team-helper${extname(import.meta.filename)}`);
    // ONNX Runtime reads its telemetry switch from the real environment, not from a thread's copy.
    return new Worker(file, { env: SHARE_ENV, execArgv: [] })
      .on('message', (partsDone: number) => {
        this.#partsLeft -= partsDone;
        this.#events.emit('progress');
      })
      .on('error', (error) => {
        this.#failure = error;
        this.#events.emit('progress');
      });
  }
}

export async function withTeam<Result>(size: number, work: (team: Team) => Promise<Result>): Promise<Result> {
  const team = new Team(size);
  try {
    return await work(team);
  } finally {
    team.close();
  }
}
