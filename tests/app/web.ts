import { startStandIn, type StandIn } from '../collect/stand-in.ts';
import { test as base } from './fixtures.ts';

/** Adds `web`, a loopback server that every search goes to. */
export const test = base.extend<{ web: StandIn }>({
  web: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads what a fixture needs from this pattern.
    async ({}, use) => {
      const server = await startStandIn();
      const before = { ...process.env };
      Object.assign(process.env, server.environment);
      await use(server);
      await server.close();
      for (const name of Object.keys(server.environment)) Reflect.deleteProperty(process.env, name);
      Object.assign(process.env, before);
    },
    // Automatic, so that it is there before the engine starts and until it has stopped.
    { auto: true },
  ],
});
