// Long work that yields wherever it could pause.
import { setImmediate } from 'node:timers/promises';

const mostBusyMs = 20;

/** Runs it while the engine goes on answering. */
export async function gently<Result>(steps: Generator<void, Result>, signal: AbortSignal): Promise<Result> {
  for (let rested = performance.now(); ;) {
    const step = steps.next();
    if (step.done) return step.value;
    if (performance.now() - rested < mostBusyMs) continue;
    await setImmediate();
    signal.throwIfAborted();
    rested = performance.now();
  }
}

/** Runs it in one go, as inside a transaction. */
export function atOnce<Result>(steps: Generator<void, Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
