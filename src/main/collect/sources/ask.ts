import { z } from 'zod';
import type { ServiceId } from '../../../shared/collect.ts';
import { serviceUrl } from '../net/endpoints.ts';
import type { Reply } from '../net/transport.ts';
import { problemWith, type WebRequest } from '../net/web.ts';
import { WebProblem } from '../problems.ts';
import type { Cursor, Session } from './source.ts';

export interface Question extends Pick<WebRequest, 'intervalMs' | 'paceKey' | 'headers' | 'body'> {
  service: ServiceId;
  path: string;
  query?: Cursor;
  tries?: number;
}

const challenge =
  /class="[^"]*captcha|id="(captcha|challenge)-form"|challenge-platform|<title>Just a moment/i;

export function ask({ web, signal }: Session, { service, path, query, ...rest }: Question): Promise<Reply> {
  const limits = { tries: 3, maxBytes: 20 * 2 ** 20, timeoutMs: 30_000 };
  const url = serviceUrl(web.environment, service, path, query);
  return web.request(url, { ...limits, paceKey: service, ...rest, signal });
}

/** The text of a successful reply. */
export function textOf(reply: Reply): string {
  const problem = problemWith(reply);
  if (problem) throw problem;
  return reply.bytes.toString();
}

/** A reply that makes no sense is either a challenge in its place, or a new format. */
export function unreadable(text: string, cause: string): WebProblem {
  return challenge.test(text)
    ? new WebProblem('blocked', 'it asks for a CAPTCHA')
    : new WebProblem('changed', cause);
}

/** Undefined unless the text is JSON of this shape. */
export function tryJson<Value>(text: string, shape: z.ZodType<Value>): Value | undefined {
  try {
    return shape.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

export function jsonOf<Value>(reply: Reply, shape: z.ZodType<Value>): Value {
  const text = textOf(reply);
  const value = tryJson(text, shape);
  if (value === undefined) throw unreadable(text, 'not the JSON that was expected');
  return value;
}

const wikimediaError = z.object({ error: z.object({ code: z.string(), info: z.string() }) });

export async function askWikimedia<Value>(
  session: Session,
  service: ServiceId,
  fields: Cursor,
  shape: z.ZodType<Value>,
): Promise<Value> {
  // Wikimedia allows 200 requests a minute over all its sites to clients that give a contact, and 10 to others.
  const pace = { paceKey: 'wikimedia-api', intervalMs: session.web.contact ? 300 : 6000 };
  const query = { ...fields, format: 'json', formatversion: 2 };
  const reply = await ask(session, { service, path: '/w/api.php', query, ...pace });
  const error = tryJson(reply.bytes.toString(), wikimediaError)?.error;
  if (!error) return jsonOf(reply, shape);
  const isBusy = /ratelimited|maxlag|too-busy/.test(error.code);
  throw new WebProblem(isBusy ? 'rate-limited' : 'refused', error.info);
}
