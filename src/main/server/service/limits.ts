import type { MiddlewareHandler } from 'hono';
import { bodyLimit } from 'hono/body-limit';

export const bodyLimitMegabytes = 32;
export const requestsPerWorker = 4;

export const limitedBody = bodyLimit({
  maxSize: bodyLimitMegabytes * 2 ** 20,
  onError: (context) => context.json({ error: `The picture is larger than ${bodyLimitMegabytes} MB.` }, 413),
});

/** A request takes its place before its body is read, so waiting requests cannot fill the memory. */
export function boundedQueue(places: number): MiddlewareHandler {
  let taken = 0;
  return async (context, next) => {
    if (taken >= places)
      return context.json({ error: 'The queue is full. Try again shortly.' }, 503, { 'retry-after': '1' });
    taken++;
    try {
      return await next();
    } finally {
      taken--;
    }
  };
}
