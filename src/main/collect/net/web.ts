import { readFileSync } from 'node:fs';
import { packagePath } from '../../base/locations.ts';
import { isPassing, WebProblem } from '../problems.ts';
import { checkUrl } from './address-guard.ts';
import type { Environment } from './endpoints.ts';
import { Pacer, realClock, retryAfterMs, type Clock } from './pacer.ts';
import { createTransport, type Message, type Reply, type Transport } from './transport.ts';

export interface WebRequest extends Omit<Message, 'headers'> {
  headers?: Record<string, string>;
  /** Requests with one key share a rate limit. The default is the host. */
  paceKey?: string;
  intervalMs: number;
  /** How many of them may be open together, over all jobs. */
  atOnce?: number;
  tries: number;
  /** How often to try while the answer is "too many requests", if more often than `tries`. */
  patientTries?: number;
}

const mostRedirects = 5;
const redirectStatuses = [301, 302, 303, 307, 308];

function userAgent(contact: string | null): string {
  const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string };
  return `Faceset/${version} (${contact ?? 'face dataset builder'})`;
}

function allowedOrigins(environment: Environment): string[] {
  const listed = environment.FACESET_ALLOW_ORIGINS?.split(/[\s,]+/) ?? [];
  return listed.flatMap((text) => URL.parse(text)?.origin ?? []);
}

/** What a status means, or null for success. */
export function problemWith({ status, headers }: Reply): WebProblem | null {
  const cause = `HTTP ${status}`;
  if (headers.get('cf-mitigated') === 'challenge')
    return new WebProblem('blocked', 'it asks for a browser check');
  if (status >= 200 && status < 300) return null;
  if (status === 429) return new WebProblem('rate-limited', cause);
  if (status === 401 || status === 403 || status === 451) return new WebProblem('blocked', cause);
  if (status === 407) return new WebProblem('offline', 'the proxy wants a password');
  return new WebProblem(status >= 500 || status === 408 ? 'unavailable' : 'changed', cause);
}

/** The one way out to the web: guarded, paced, bounded, and honest about who is asking. */
export class Web {
  readonly environment: Environment;
  /** An email address or URL at which services can reach the user. */
  contact: string | null = null;
  #userAgent = '';
  readonly #allowedOrigins: string[];
  readonly #transport: Transport;
  readonly #clock: Clock;
  readonly #pacer: Pacer;

  constructor(environment: Environment, parts: { transport?: Transport; clock?: Clock } = {}) {
    this.environment = environment;
    this.introduce();
    this.#allowedOrigins = allowedOrigins(environment);
    this.#transport = parts.transport ?? createTransport(environment, this.#allowedOrigins);
    this.#clock = parts.clock ?? realClock;
    this.#pacer = new Pacer(this.#clock);
  }

  /** Without a contact, the environment's is used. */
  introduce(contact?: string): void {
    this.contact = (contact || this.environment.FACESET_CONTACT)?.replace(/[^ -~]/g, '').trim() || null;
    this.#userAgent = userAgent(this.contact);
  }

  /** Returns the last reply whatever its status, and throws a `WebProblem` when there is none. */
  async request(address: string, request: WebRequest): Promise<Reply> {
    let url = checkUrl(address, this.#allowedOrigins);
    for (let redirects = 0; redirects <= mostRedirects; redirects++) {
      const { paceKey = url.host, atOnce } = request;
      const send = (): Promise<Reply> => this.#withRetries(url, paceKey, request);
      const reply = await (atOnce ? this.#pacer.oneOf(paceKey, atOnce, send) : send());
      const location = redirectStatuses.includes(reply.status) ? reply.headers.get('location') : null;
      if (location === null) return reply;
      url = checkUrl(location, this.#allowedOrigins, url);
    }
    throw new WebProblem('refused', `it redirects more than ${mostRedirects} times`);
  }

  async #withRetries(url: URL, paceKey: string, request: WebRequest): Promise<Reply> {
    const { intervalMs, tries, patientTries = tries, signal } = request;
    const message = { ...request, headers: { ...request.headers, 'user-agent': this.#userAgent } };
    for (let attempt = 1; ; attempt++) {
      await this.#pacer.turn(paceKey, intervalMs, signal).catch((error: unknown) => {
        throw signal.aborted ? signal.reason : error;
      });
      try {
        const reply = await this.#transport(url, message);
        const problem = problemWith(reply);
        if (!problem || !isPassing(problem.kind)) return reply;
        this.#pacer.holdOff(paceKey, retryAfterMs(reply.headers.get('retry-after'), this.#clock.now()) ?? 0);
        if (attempt >= (problem.kind === 'rate-limited' ? patientTries : tries)) return reply;
      } catch (error) {
        if (!(error instanceof WebProblem && isPassing(error.kind)) || attempt >= tries) throw error;
      }
      this.#pacer.holdOff(paceKey, 1000 * 2 ** (attempt - 1));
    }
  }
}
