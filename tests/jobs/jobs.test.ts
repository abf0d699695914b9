import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { UserError } from '../../src/main/base/errors.ts';
import { inOrder } from '../../src/main/jobs/in-order.ts';
import { Jobs } from '../../src/main/jobs/jobs.ts';
import { Pool } from '../../src/main/jobs/pool.ts';
import { TimeLeft } from '../../src/main/jobs/time-left.ts';
import { crash, double, hang } from './unruly-tasks.ts';

function newPool() {
  const pool = new Pool(1);
  onTestFinished(() => pool.close());
  return pool;
}

describe('the pool', () => {
  test('says that a worker crashed or hung, and goes on with a new one', async () => {
    const pool = newPool();
    await expect(pool.runPatiently(crash, null)).rejects.toThrow('crashed');
    await expect(pool.run(hang, null, { timeoutMs: 300 })).rejects.toThrow('hung');
    expect([...(await pool.run(double, Float32Array.of(1, 2)))]).toEqual([2, 4]);
  });

  test('cancels a task that never yields', async () => {
    const pool = newPool();
    const stopper = new AbortController();
    const running = pool.run(hang, null, {
      signal: stopper.signal,
      report: () => stopper.abort(new Error('enough')),
    });
    await expect(running).rejects.toThrow('enough');
    expect([...(await pool.run(double, Float32Array.of(3)))]).toEqual([6]);
  });

  test('serves urgent tasks before waiting ones', async () => {
    const pool = newPool();
    const order: number[] = [];
    await Promise.all(
      [1, 2, 3].map((n) =>
        pool.run(double, Float32Array.of(n), { urgent: n === 3 }).then(() => order.push(n)),
      ),
    );
    expect(order).toEqual([1, 3, 2]);
  });
});

test('results come in the order of their inputs, with a bounded number under way', async () => {
  let [running, most] = [0, 0];
  const results = inOrder([30, 1, 20, 2, 3], 3, async (delay) => {
    most = Math.max(most, ++running);
    await sleep(delay);
    running--;
    return delay;
  });
  expect(await Array.fromAsync(results)).toEqual([30, 1, 20, 2, 3]);
  expect(most).toBe(3);
});

test('jobs in a lane take turns, and each ends in its own way', async () => {
  const jobs = new Jobs();
  const plan = { kind: 'test', title: 'Test' };
  const first = jobs.start(plan, async ({ signal }) => {
    await once(signal, 'abort');
    signal.throwIfAborted();
  });
  jobs.start(plan, () => Promise.reject(new UserError('a.jpg: bad')));
  jobs.start(plan, async () => 42);
  await sleep(0);
  expect(jobs.list().map(({ state }) => state)).toEqual(['running', 'waiting', 'waiting']);

  jobs.cancel(first.jobId);
  await jobs.idle();
  expect(jobs.list()).toMatchObject([
    { state: 'cancelled' },
    { state: 'failed', error: 'a.jpg: bad' },
    { state: 'finished', result: 42 },
  ]);
});

test('time left follows the rate, and starts over with a new stage', () => {
  const timeLeft = new TimeLeft();
  expect(timeLeft.seconds({ done: 10, total: 100 }, 0)).toBeNull();
  expect(timeLeft.seconds({ done: 40, total: 100 }, 3000)).toBe(6);
  expect(timeLeft.seconds({ done: 1, total: 50 }, 4000)).toBeNull();
});
