import { lookup } from 'node:dns/promises';
import { EnvHttpProxyAgent, fetch } from 'undici';
import { codeOf, reasonOf, UserError } from '../../base/errors.ts';
import { WebProblem } from '../problems.ts';
import { guardedLookup, hostName, resolvePublic, type Resolver } from './address-guard.ts';
import type { Environment } from './endpoints.ts';

export interface Message {
  headers: Record<string, string>;
  /** Makes it a POST. */
  body?: string;
  maxBytes: number;
  timeoutMs: number;
  signal: AbortSignal;
}

export interface Reply {
  status: number;
  headers: Pick<Headers, 'get'>;
  bytes: Buffer;
}

/** One exchange with one address that `checkUrl` has passed: no redirects, no retries. */
export type Transport = (url: URL, message: Message) => Promise<Reply>;

const timedOut = 'it did not answer in time';
const brokeOff = 'the connection broke off';
const causesByCode: Record<string, string> = {
  ENOTFOUND: 'its name was not found',
  EAI_AGAIN: 'no name server answered',
  ENETUNREACH: 'there is no network',
  EHOSTUNREACH: 'there is no route to it',
  ECONNREFUSED: 'the connection was refused',
  ECONNRESET: brokeOff,
  UND_ERR_SOCKET: brokeOff,
  UND_ERR_RES_CONTENT_LENGTH_MISMATCH: brokeOff,
  ETIMEDOUT: timedOut,
  UND_ERR_CONNECT_TIMEOUT: timedOut,
  UND_ERR_HEADERS_TIMEOUT: timedOut,
  UND_ERR_BODY_TIMEOUT: timedOut,
};

function asProblem(error: unknown): WebProblem {
  if (error instanceof WebProblem) return error;
  if (error instanceof Error && error.name === 'TimeoutError') return new WebProblem('offline', timedOut);
  if (error instanceof Error && error.cause instanceof Error) return asProblem(error.cause);
  return new WebProblem('offline', causesByCode[codeOf(error) ?? ''] ?? reasonOf(error));
}

/** Counts bytes as they are unpacked, since neither Content-Length nor the compressed size can be trusted. */
async function readUpTo(body: AsyncIterable<Uint8Array> | null, maxBytes: number): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of body ?? []) {
    length += chunk.length;
    if (length > maxBytes)
      throw new WebProblem('refused', `it is larger than the limit of ${Math.ceil(maxBytes / 2 ** 20)} MB`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function proxySettings(environment: Environment) {
  const read = (name: string) => environment[name] || environment[name.toUpperCase()] || '';
  const proxy = (name: string): string => {
    const value = read(name) || read('all_proxy');
    const address = value === '' || value.includes('://') ? value : `http://${value}`;
    if (address === '' || (URL.canParse(address) && /^(https?|socks5?):/.test(address))) return address;
    throw new UserError(`${name.toUpperCase()} or ALL_PROXY is not an http, https or socks5 address.`);
  };
  return { httpProxy: proxy('http_proxy'), httpsProxy: proxy('https_proxy'), noProxy: read('no_proxy') };
}

export function createTransport(
  environment: Environment,
  allowedOrigins: string[],
  resolve: Resolver = (host) => lookup(host, { all: true }),
): Transport {
  const options = { ...proxySettings(environment), headersTimeout: 20_000, bodyTimeout: 20_000 };
  const guarded = new EnvHttpProxyAgent({ ...options, connect: { lookup: guardedLookup(resolve) } });
  const exempt = new EnvHttpProxyAgent(options);

  /** A proxy looks names up itself, so ours is only a first opinion, and some networks give none. */
  async function checkBeforeProxy(url: URL): Promise<void> {
    const name = hostName(url);
    if (name === null || !(options.httpProxy || options.httpsProxy)) return;
    await resolvePublic(name, resolve).catch((error: unknown) => {
      if (error instanceof WebProblem && error.kind === 'refused') throw error;
    });
  }

  return async (url, { headers, body, maxBytes, timeoutMs, signal }) => {
    const isExempt = allowedOrigins.includes(url.origin);
    try {
      if (!isExempt) await checkBeforeProxy(url);
      const response = await fetch(url, {
        method: body === undefined ? 'GET' : 'POST',
        headers,
        body,
        redirect: 'manual',
        dispatcher: isExempt ? exempt : guarded,
        signal: AbortSignal.any([signal, AbortSignal.timeout(timeoutMs)]),
      });
      return {
        status: response.status,
        headers: response.headers,
        bytes: await readUpTo(response.body, maxBytes),
      };
    } catch (error) {
      signal.throwIfAborted();
      throw asProblem(error);
    }
  };
}
