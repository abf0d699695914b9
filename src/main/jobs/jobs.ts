import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { isActive, type Job, type JobHandle, type Progress } from '../../shared/jobs.ts';
import { isExpected, messageOf } from '../base/errors.ts';
import { Cancelled, Interrupted, type JobControl } from './control.ts';
import { TimeLeft } from './time-left.ts';

export interface JobPlan {
  kind: string;
  title: string;
  /** Jobs in one lane run one after another. The default is the kind. */
  lane?: string;
  quiet?: boolean;
}

interface Entry {
  job: Job;
  stopper: AbortController;
  ended: Promise<void>;
}

const reportIntervalMs = 80;
const endedJobsKept = 30;

/** The open project's long work. What must survive a crash is kept by each job in the database, not here. */
export class Jobs extends EventEmitter<{ job: [Job] }> {
  readonly #entries = new Map<string, Entry>();
  readonly #lanes = new Map<string, Promise<void>>();

  start<Result>(plan: JobPlan, work: (control: JobControl) => Promise<Result>): JobHandle<Result> {
    const { kind, title, lane = kind, quiet = false } = plan;
    const job: Job = {
      id: randomUUID(),
      kind,
      title,
      quiet,
      state: 'waiting',
      done: 0,
      total: 0,
      secondsLeft: null,
    };
    const stopper = new AbortController();
    const ended = (this.#lanes.get(lane) ?? Promise.resolve()).then(() =>
      this.#run(job, stopper.signal, work),
    );
    this.#lanes.set(lane, ended);
    this.#forgetOldJobs();
    this.#entries.set(job.id, { job, stopper, ended });
    this.emit('job', job);
    return { jobId: job.id };
  }

  list(): Job[] {
    return [...this.#entries.values()].map(({ job }) => job);
  }

  cancel(id: string): void {
    const entry = this.#entries.get(id);
    entry?.stopper.abort(new Cancelled());
    if (entry?.job.state === 'waiting') this.#update(entry.job, { state: 'cancelled' });
  }

  /** Resolves when every job, including any that those start, has ended. */
  async idle(): Promise<void> {
    while (this.list().some(isActive))
      await Promise.all([...this.#entries.values()].map(({ ended }) => ended));
  }

  async interruptAll(): Promise<void> {
    for (const { stopper } of this.#entries.values()) stopper.abort(new Interrupted());
    await this.idle();
  }

  async #run(job: Job, signal: AbortSignal, work: (control: JobControl) => Promise<unknown>): Promise<void> {
    const timeLeft = new TimeLeft();
    let reportedAt = 0;
    const report = (progress: Progress): void => {
      const isNewStage = progress.detail !== job.detail;
      Object.assign(job, { detail: undefined }, progress);
      if (!isNewStage && performance.now() - reportedAt < reportIntervalMs) return;
      reportedAt = performance.now();
      this.#update(job, { secondsLeft: timeLeft.seconds(progress) });
    };
    try {
      signal.throwIfAborted();
      this.#update(job, { state: 'running' });
      this.#update(job, { result: await work({ signal, report }), state: 'finished', live: undefined });
    } catch (error) {
      if (signal.aborted) return this.#update(job, { state: 'cancelled', live: undefined });
      if (!isExpected(error)) console.error(error);
      this.#update(job, { state: 'failed', error: messageOf(error), live: undefined });
    }
  }

  #update(job: Job, changes: Partial<Job>): void {
    this.emit('job', Object.assign(job, changes));
  }

  #forgetOldJobs(): void {
    const ended = this.list().filter((job) => !isActive(job));
    for (const { id } of ended.slice(0, -endedJobsKept)) this.#entries.delete(id);
  }
}
