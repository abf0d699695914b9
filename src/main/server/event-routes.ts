import { Hono } from 'hono';
import { streamSSE } from 'hono/streaming';
import type { EngineEvent } from '../../shared/events.ts';
import type { Engine } from '../api/engine.ts';

export function eventRoutes(engine: Engine): Hono {
  return new Hono().get('/', (context) =>
    streamSSE(context, async (stream) => {
      const send = (event: EngineEvent): void => void stream.writeSSE({ data: JSON.stringify(event) });
      const closed = new Promise<void>((resolve) => stream.onAbort(resolve));
      engine.on('event', send);
      // Sets how soon the page reconnects to a restarted engine.
      await stream.write('retry: 500\n\n');
      await closed;
      engine.off('event', send);
    }),
  );
}
