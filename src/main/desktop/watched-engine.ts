import { randomBytes } from 'node:crypto';
import { EventEmitter } from 'node:events';
import type { Address, ProjectState } from '../../shared/engine-messages.ts';
import { messageOf } from '../base/errors.ts';
import { EngineEnded, EngineProcess, type EngineCommand } from './engine-process.ts';

interface Events {
  listening: [Address];
  project: [ProjectState];
  /** The engine runs, but without the project that it should have opened. */
  'not-opened': [reason: string];
  /** It keeps dying, and stays down until `start` is called again. */
  'gave-up': [reason: string];
  log: [line: string];
}

const mostDeaths = 3;
/** An engine that lived this long was healthy, so the deaths before it no longer count. */
const healthyAfterMs = 60_000;

/**
 * Keeps an engine running. A new one gets the port, token, project and chosen paths of the one that died, so the
 * page has only to reconnect.
 */
export class WatchedEngine extends EventEmitter<Events> {
  readonly #command: EngineCommand;
  readonly #token = randomBytes(24).toString('hex');
  readonly #chosenPaths = new Set<string>();
  #process: EngineProcess | null = null;
  #address: Address | null = null;
  #project: string | null = null;
  #deaths = 0;

  constructor(command: EngineCommand) {
    super();
    this.#command = command;
  }

  get address(): Address | null {
    return this.#address;
  }

  get project(): string | null {
    return this.#project;
  }

  get pid(): number | undefined {
    return this.#process?.pid;
  }

  /** Starts afresh, on any free port. */
  start(project: string | null): void {
    this.#project = project;
    this.#address = null;
    this.#deaths = 0;
    void this.#run();
  }

  async allow(paths: string[]): Promise<void> {
    for (const path of paths) this.#chosenPaths.add(path);
    // If it dies meanwhile, its successor is told.
    await this.#process?.ask('allow', paths).catch(() => undefined);
  }

  async open(folder: string): Promise<void> {
    await this.#process?.ask('open', folder);
  }

  async stop(): Promise<void> {
    const running = this.#process;
    this.#process = null;
    await running?.stop();
  }

  #log(line: string): void {
    this.emit('log', line.replaceAll(this.#token, '[token]'));
  }

  async #run(): Promise<void> {
    const running = new EngineProcess(this.#command);
    const startedAt = performance.now();
    this.#process = running;
    running.on('line', (line) => this.#log(line));
    running.on('project', (state) => {
      this.#project = state.folder;
      this.emit('project', state);
    });
    let reason: string;
    try {
      await this.#bringUp(running);
      reason = `The engine ${await running.ended}.`;
    } catch (error) {
      reason = messageOf(error);
      await running.stop();
    }
    if (this.#process === running) this.#recover(reason, performance.now() - startedAt);
  }

  /** Opens the project before listening, so that a reconnecting page never finds it closed. */
  async #bringUp(running: EngineProcess): Promise<void> {
    let refusal: string | undefined;
    try {
      if (this.#project) await running.ask('open', this.#project);
    } catch (error) {
      if (error instanceof EngineEnded) throw error;
      refusal = messageOf(error);
    }
    this.#address = await running.ask('listen', {
      port: this.#address?.port ?? 0,
      token: this.#token,
      chosenPaths: [...this.#chosenPaths],
    });
    this.#log(`Process ${running.pid} listens on ${this.#address.origin}.`);
    this.emit('listening', this.#address);
    if (refusal) this.emit('not-opened', refusal);
  }

  #recover(reason: string, livedMs: number): void {
    this.#log(reason);
    this.#process = null;
    this.#deaths = livedMs > healthyAfterMs ? 1 : this.#deaths + 1;
    if (this.#deaths < mostDeaths) void this.#run();
    else this.emit('gave-up', reason);
  }
}
