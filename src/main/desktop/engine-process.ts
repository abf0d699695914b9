import { spawn, type ChildProcess } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { createInterface } from 'node:readline';
import type {
  EngineMessage,
  ProjectState,
  ShellMessage,
  ShellRequests,
} from '../../shared/engine-messages.ts';
import { UserError } from '../base/errors.ts';

export interface EngineCommand {
  node: string;
  entry: string;
}

/** The process ended before it answered. */
export class EngineEnded extends Error {}

type Reply = Extract<EngineMessage, { type: 'reply' }>;
type Output<Name extends keyof ShellRequests> = Awaited<ReturnType<ShellRequests[Name]>>;

const stopPatienceMs = 5000;

/** One run of the engine, from its start to its end. */
export class EngineProcess extends EventEmitter<{ project: [ProjectState]; line: [string] }> {
  /** Says how it ended, such as `was killed by SIGSEGV`. */
  readonly ended: Promise<string>;
  readonly #child: ChildProcess;
  readonly #waiting = new Map<number, (reply: Reply) => void>();
  #lastId = 0;

  constructor({ node, entry }: EngineCommand) {
    super();
    this.#child = spawn(node, [entry], {
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
      env: { ...process.env, ORT_DISABLE_TELEMETRY: '1' },
      windowsHide: true,
    });
    this.ended = new Promise((resolve) => {
      this.#child.on('error', (error) => resolve(`could not be started (${error.message})`));
      this.#child.on('exit', (code, signal) =>
        resolve(signal ? `was killed by ${signal}` : `exited with code ${code}`),
      );
    });
    this.#child.on('message', (message: EngineMessage) => {
      if (message.type === 'project') this.emit('project', message.state);
      else this.#waiting.get(message.id)?.(message);
    });
    for (const input of [this.#child.stdout, this.#child.stderr])
      if (input) createInterface({ input }).on('line', (line) => this.emit('line', line));
  }

  get pid(): number | undefined {
    return this.#child.pid;
  }

  async ask<Name extends keyof ShellRequests>(
    name: Name,
    input: Parameters<ShellRequests[Name]>[0],
  ): Promise<Output<Name>> {
    const message: ShellMessage = { id: ++this.#lastId, name, input };
    const replied = new Promise<Reply>((resolve) => this.#waiting.set(message.id, resolve));
    // Sending fails only when the process has gone, which `ended` reports.
    if (this.#child.connected) this.#child.send(message, () => undefined);
    const reply = await Promise.race([replied, this.ended]);
    this.#waiting.delete(message.id);
    if (typeof reply === 'string') throw new EngineEnded(`The engine ${reply}.`);
    if (reply.error !== undefined) throw new UserError(reply.error);
    return reply.output as Output<Name>;
  }

  /** Lets it close its project, and kills it if that takes too long. */
  async stop(): Promise<void> {
    if (this.#child.connected) this.#child.disconnect();
    const timer = setTimeout(() => this.#child.kill('SIGKILL'), stopPatienceMs);
    await this.ended;
    clearTimeout(timer);
  }
}
