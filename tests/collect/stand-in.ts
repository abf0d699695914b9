// A loopback server that plays every search service and picture host. It knows no test runner.
import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import sharp from 'sharp';

export interface Asked {
  url: URL;
  headers: IncomingHttpHeaders;
  body: string;
}

export type Answer =
  string | Buffer | { status?: number; headers?: Record<string, string>; body?: string | Buffer };
/** Returning nothing leaves the response to the handler. */
type Handler = (asked: Asked, response: ServerResponse) => Answer | undefined | Promise<Answer | undefined>;

const proxyVariables = ['http_proxy', 'https_proxy', 'all_proxy'].flatMap((name) => [
  name,
  name.toUpperCase(),
]);

/** Smooth random blotches: different for each seed, and the same picture at any size. */
export function blotchPicture(seed: number, size = 160): Promise<Buffer> {
  let state = seed * 7919 + 13;
  const pixels = Uint8Array.from({ length: 8 * 8 * 3 }, () => (state = (state * 48271) % 2147483647) % 256);
  return sharp(pixels, { raw: { width: 8, height: 8, channels: 3 } })
    .resize(size, size)
    .png()
    .toBuffer();
}

export function bingPage(urls: string[]): string {
  const cells = urls.map((url) => {
    const result = JSON.stringify({ murl: url, purl: `${url}.html` });
    return `<li><a class="iusc" m="${result.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"></a></li>`;
  });
  return `<div class="dgControl"><ul>${cells.join('')}</ul></div>`;
}

/** A name may come with its portrait, and an entry with the id of its sequel. */
export function castPage(
  series: string,
  names: (string | [string, string])[],
  { hasNextPage = false, id = 1, sequel = 0 } = {},
): string {
  const edges = names.map((name) => {
    const [full, large] = [name].flat();
    return { role: 'MAIN', node: { name: { full }, image: { large } } };
  });
  const relations = {
    edges: sequel ? [{ relationType: 'SEQUEL', node: { id: sequel, type: 'ANIME' } }] : [],
  };
  const characters = { pageInfo: { hasNextPage }, edges };
  return JSON.stringify({
    data: { Media: { id, title: { romaji: series, english: null }, relations, characters } },
  });
}

/** Serves `/pictures/SEED` and whatever `on` adds; anything else is a 404. */
export async function startStandIn() {
  const handlers = new Map<string, Handler>();
  const asked: Asked[] = [];
  const picture: Handler = ({ url }) => {
    const seed = /^\/pictures\/(\d+)/.exec(url.pathname)?.[1];
    return seed ? blotchPicture(Number(seed), Number(url.searchParams.get('size') ?? 160)) : { status: 404 };
  };
  const server = createServer(async (request, response) => {
    const entry = { url: new URL(request.url!, origin), headers: request.headers, body: await text(request) };
    asked.push(entry);
    const answer = await (handlers.get(entry.url.pathname) ?? picture)(entry, response);
    if (answer === undefined) return;
    const full = typeof answer === 'string' || Buffer.isBuffer(answer) ? { body: answer } : answer;
    response.writeHead(full.status ?? 200, { 'content-type': 'text/html', ...full.headers }).end(full.body);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const on = (path: string, answer: Answer | Handler) =>
    void handlers.set(path, typeof answer === 'function' ? answer : () => answer);

  return {
    origin,
    asked,
    on,
    /** Sends every service here, lets this one origin through the address guard, and turns proxies off. */
    environment: {
      ...Object.fromEntries(proxyVariables.map((name) => [name, ''])),
      FACESET_SOURCES_URL: origin,
      FACESET_ALLOW_ORIGINS: origin,
    },
    askedFor: (path: string) => asked.filter(({ url }) => url.pathname.startsWith(path)),
    pictures: (...seeds: number[]) => seeds.map((seed) => `${origin}/pictures/${seed}.png`),
    /** Each search's results, a list for each page. */
    onBing: (results: Record<string, string[][]>) =>
      on('/bing/images/async', ({ url: { searchParams } }) =>
        bingPage(results[searchParams.get('q')!]?.[(Number(searchParams.get('first')) - 1) / 35] ?? []),
      ),
    async close() {
      server.closeAllConnections();
      await new Promise((closed) => server.close(closed));
    },
  };
}

export type StandIn = Awaited<ReturnType<typeof startStandIn>>;
