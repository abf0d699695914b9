import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { HTTPException } from 'hono/http-exception';
import type { z } from 'zod';
import type { Call } from '../api/call.ts';
import { calls } from '../api/calls/index.ts';
import type { Engine } from '../api/engine.ts';

// Room for the ids of several million faces.
const maxSize = 64 * 2 ** 20;

function describe({ issues }: z.ZodError): string {
  return issues
    .slice(0, 3)
    .map(({ path, message }) => (path.length > 0 ? `${path.join('.')}: ${message}` : message))
    .join('; ');
}

/** `POST /NAME` with the call's input as JSON answers with its output as JSON. */
export function callRoutes(engine: Engine): Hono {
  const table = new Map<string, Call>(Object.entries(calls));
  return new Hono().post('/:name', bodyLimit({ maxSize }), async (context) => {
    const name = context.req.param('name');
    const call = table.get(name);
    if (!call) throw new HTTPException(404, { message: `There is no call named ${name}.` });
    const body: unknown = await context.req.json().catch(() => {
      throw new HTTPException(400, { message: 'The request body is not JSON.' });
    });
    const input = call.input.safeParse(body);
    if (!input.success) throw new HTTPException(400, { message: describe(input.error) });
    const output = await call.run(engine, input.data);
    return context.body(JSON.stringify(output ?? null), 200, { 'content-type': 'application/json' });
  });
}
