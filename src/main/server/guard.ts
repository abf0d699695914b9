import type { MiddlewareHandler } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { hash, timingSafeEqual } from 'node:crypto';

/** Refuses other sites' pages (Origin) and names that an attacker points at loopback (Host). */
export function ownOriginOnly(port: () => number): MiddlewareHandler {
  return async (context, next) => {
    const host = context.req.header('host') ?? '';
    if (host !== `127.0.0.1:${port()}` && host !== `localhost:${port()}`) {
      throw new HTTPException(403, { message: 'The Host header is not this server.' });
    }
    const origin = context.req.header('origin');
    if (origin !== undefined && origin !== `http://${host}`) {
      throw new HTTPException(403, { message: 'Requests from other sites are refused.' });
    }
    await next();
  };
}

/**
 * Images and event streams cannot set headers, so they carry the token in the query. A cookie would not do:
 * browsers send it to every port on the host.
 */
export function tokenRequired(token: string): MiddlewareHandler {
  const digest = (text: string): Buffer => hash('sha256', text, 'buffer');
  const expected = digest(token);
  return async (context, next) => {
    const given =
      context.req.header('authorization')?.replace(/^Bearer /i, '') ?? context.req.query('token') ?? '';
    if (!timingSafeEqual(digest(given), expected)) {
      throw new HTTPException(401, {
        message: 'The token is missing or wrong. Open the address that Faceset printed.',
      });
    }
    await next();
  };
}
