import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { retryAfterMs } from '../../src/main/collect/net/pacer.ts';
import { createTransport } from '../../src/main/collect/net/transport.ts';
import { Web, type WebRequest } from '../../src/main/collect/net/web.ts';
import { Cancelled, unwatched } from '../../src/main/jobs/control.ts';
import { startStandIn } from './stand-in.ts';
import { standInWeb } from './support.ts';

const request: WebRequest = {
  intervalMs: 0,
  tries: 3,
  maxBytes: 2 ** 20,
  timeoutMs: 60_000,
  signal: unwatched.signal,
};

test('says who is asking, and keeps requests apart', async () => {
  const { server, web, sentAt } = await standInWeb({ FACESET_CONTACT: 'me@mail.example' });
  await Promise.all([1, 2, 3].map(() => web.request(`${server.origin}/a`, { ...request, intervalMs: 500 })));
  expect(server.asked[0]!.headers['user-agent']).toMatch(/^Faceset\/[\d.]+ \(me@mail.example\)$/);
  expect(sentAt).toEqual([0, 500, 1000]);
});

test('keeps to the number of open requests, whoever makes them', async () => {
  const { server, web } = await standInWeb();
  let [open, mostOpen] = [0, 0];
  server.on('/a', async () => {
    mostOpen = Math.max(mostOpen, ++open);
    await setTimeout(50);
    return String(open--);
  });
  await Promise.all([1, 2, 3, 4, 5].map(() => web.request(`${server.origin}/a`, { ...request, atOnce: 2 })));
  expect([server.asked.length, mostOpen <= 2]).toEqual([5, true]);
});

test('waits as long as Retry-After says', async () => {
  const { server, web, sentAt } = await standInWeb();
  server.on('/a', () =>
    server.asked.length === 1 ? { status: 429, headers: { 'retry-after': '42' } } : 'done',
  );
  expect((await web.request(`${server.origin}/a`, request)).bytes.toString()).toBe('done');
  expect(sentAt).toEqual([0, 42_000]);
  expect(retryAfterMs('Thu, 01 Jan 1970 00:00:09 GMT', 4000)).toBe(5000);
  expect(retryAfterMs('soon', 0)).toBeNull();
});

test('reports a long Retry-After, and leaves the host alone meanwhile', async () => {
  const { server, web } = await standInWeb();
  server.on('/a', { status: 429, headers: { 'retry-after': '3600' } });
  for (const path of ['/a', '/b'])
    await expect(web.request(server.origin + path, request)).rejects.toThrow('a wait of 60 min');
  expect(server.asked).toHaveLength(1);
});

test('retries an outage a bounded number of times, and a refusal never', async () => {
  const { server, web, sentAt } = await standInWeb();
  server.on('/down', { status: 503 });
  server.on('/no', { status: 403 });
  expect((await web.request(`${server.origin}/down`, request)).status).toBe(503);
  expect(sentAt).toEqual([0, 1000, 3000]);
  await web.request(`${server.origin}/no`, request);
  expect(server.askedFor('/no')).toHaveLength(1);
});

test('follows redirects, but not for ever', async () => {
  const { server, web } = await standInWeb();
  server.on('/old', { status: 301, headers: { location: 'new' } });
  server.on('/new', 'moved');
  server.on('/loop', { status: 302, headers: { location: '/loop' } });
  expect((await web.request(`${server.origin}/old`, request)).bytes.toString()).toBe('moved');
  await expect(web.request(`${server.origin}/loop`, request)).rejects.toThrow('redirects more than 5 times');
});

test('the size limit counts unpacked bytes', async () => {
  const { server, web } = await standInWeb();
  server.on('/big', { headers: { 'content-encoding': 'gzip' }, body: gzipSync(Buffer.alloc(2 ** 22)) });
  await expect(web.request(`${server.origin}/big`, request)).rejects.toThrow('larger than the limit of 1 MB');
});

test('a reply that stalls or breaks off counts as offline', async () => {
  const { server, web } = await standInWeb();
  server.on('/stall', (_asked, response) => void response.write('a'));
  server.on('/break', (_asked, response) => void response.write('a', () => response.destroy()));
  await expect(web.request(`${server.origin}/stall`, { ...request, timeoutMs: 50 })).rejects.toThrow(
    'in time',
  );
  await expect(web.request(`${server.origin}/break`, request)).rejects.toMatchObject({ kind: 'offline' });
});

test('cancelling stops a request with its own reason', async () => {
  const { server, web } = await standInWeb();
  const stopper = new AbortController();
  server.on('/a', () => void stopper.abort(new Cancelled()));
  await expect(web.request(`${server.origin}/a`, { ...request, signal: stopper.signal })).rejects.toThrow(
    Cancelled,
  );
});

test('follows the proxy variables', async () => {
  const [site, proxy] = [await startStandIn(), await startStandIn()];
  onTestFinished(async () => void (await Promise.all([site.close(), proxy.close()])));
  site.on('/a', 'direct');
  proxy.on('/a', ({ url }) => `proxied ${url.origin}`);
  const fetchWith = async (variables: Record<string, string>) =>
    (
      await new Web({ ...site.environment, ...variables }).request(`${site.origin}/a`, request)
    ).bytes.toString();
  expect(await fetchWith({ HTTP_PROXY: proxy.origin })).toBe(`proxied ${site.origin}`);
  expect(await fetchWith({ all_proxy: proxy.origin.replace('http://', '') })).toBe(`proxied ${site.origin}`);
  expect(await fetchWith({ HTTP_PROXY: proxy.origin, NO_PROXY: '127.0.0.1' })).toBe('direct');
  expect(() => createTransport({ HTTPS_PROXY: 'ftp://a.example' }, [])).toThrow('HTTPS_PROXY');
});

test("connections go through the resolver's check", async () => {
  const { server } = await standInWeb();
  const transport = createTransport({}, [], async () => [{ address: '127.0.0.1', family: 4 }]);
  // The test's own server by name, so that even a broken guard would reach nothing else.
  const url = new URL(server.origin.replace('127.0.0.1', 'localhost'));
  await expect(transport(url, { ...request, headers: {} })).rejects.toThrow(
    'leads to a private or local address',
  );
  expect(server.asked).toEqual([]);
});
