import { setImmediate } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import type { Clock } from '../../src/main/collect/net/pacer.ts';
import { createTransport, type Transport } from '../../src/main/collect/net/transport.ts';
import { Web } from '../../src/main/collect/net/web.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { startStandIn } from './stand-in.ts';

/** Time passes only by sleeping, and takes none. */
export function instantClock(): Clock {
  let now = 0;
  return {
    now: () => now,
    async sleep(milliseconds) {
      const wakeAt = now + milliseconds;
      await setImmediate();
      now = Math.max(now, wakeAt);
    },
  };
}

/** A stand-in, and a client that fails the test before it would contact anything else. */
export async function standInWeb(environment: Record<string, string> = {}) {
  const server = await startStandIn();
  onTestFinished(server.close);
  const real = createTransport(server.environment, [server.origin]);
  const clock = instantClock();
  const sentAt: number[] = [];
  const transport: Transport = (url, message) => {
    if (url.origin !== server.origin) throw new Error(`A test tried to contact ${url.origin}.`);
    sentAt.push(clock.now());
    return real(url, message);
  };
  const web = new Web({ ...server.environment, ...environment }, { transport, clock });
  return { server, web, sentAt, session: { web, signal: unwatched.signal } };
}
