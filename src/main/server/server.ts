import { createAdaptorServer } from '@hono/node-server';
import { Hono, type Context } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { PathNotChosen, type Engine } from '../api/engine.ts';
import { codeOf, isExpected, messageOf, UserError } from '../base/errors.ts';
import { callRoutes } from './call-routes.ts';
import { eventRoutes } from './event-routes.ts';
import { ownOriginOnly, tokenRequired } from './guard.ts';
import { mediaRoutes } from './media-routes.ts';
import { pageRoutes } from './page-routes.ts';
import { serviceRoutes } from './service/routes.ts';
import { uploadRoutes } from './upload-routes.ts';

export interface RunningServer {
  origin: string;
  port: number;
  token: string;
  /** The address that opens the app. */
  url: string;
  close(): Promise<void>;
}

/** Every error has one shape: `{ error: message }`. */
function answerError(error: Error, context: Context): Response {
  if (error instanceof HTTPException)
    return context.json({ error: error.message || 'The request was refused.' }, error.status);
  if (error instanceof PathNotChosen) return context.json({ error: error.message }, 403);
  if (!isExpected(error)) console.error(error);
  return context.json({ error: messageOf(error) }, isExpected(error) ? 400 : 500);
}

function createApp(engine: Engine, token: string, port: () => number): Hono {
  return new Hono()
    .onError(answerError)
    .notFound((context) => context.json({ error: 'Not found.' }, 404))
    .use(ownOriginOnly(port))
    .use(async (context, next) => {
      await next();
      context.res.headers.set('x-content-type-options', 'nosniff');
      context.res.headers.set('referrer-policy', 'no-referrer');
    })
    .use('/api/*', tokenRequired(token))
    .route('/api/calls', callRoutes(engine))
    .route('/api/events', eventRoutes(engine))
    .route('/api/media', mediaRoutes(engine))
    .route('/api/uploads', uploadRoutes(engine))
    .route('/api', serviceRoutes(engine))
    .route('/', pageRoutes());
}

/** Listens on loopback only. Port 0 takes any free one. */
export async function startServer(
  engine: Engine,
  { port = 0, token = randomBytes(24).toString('hex') } = {},
): Promise<RunningServer> {
  const boundPort = (): number => (server.address() as AddressInfo | null)?.port ?? port;
  const server = createAdaptorServer({ fetch: createApp(engine, token, boundPort).fetch }) as Server;
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    throw codeOf(error) === 'EADDRINUSE'
      ? new UserError(`Port ${port} is in use. Choose another with --port.`)
      : error;
  }
  const origin = `http://127.0.0.1:${boundPort()}`;
  return {
    origin,
    port: boundPort(),
    token,
    url: `${origin}/?token=${token}`,
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
