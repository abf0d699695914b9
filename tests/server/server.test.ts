import { existsSync, readdirSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Engine } from '../../src/main/api/engine.ts';
import { startServer, type RunningServer } from '../../src/main/server/server.ts';
import { temporaryFolder } from '../support/folders.ts';
import { quartersPicture, writeLabelFolders } from '../support/pictures.ts';

let engine: Engine;
let server: RunningServer;

/** Node's own client, since fetch will not send another Host. */
function send(method: string, path: string, body?: string | Buffer, headers: Record<string, string> = {}) {
  return new Promise<{ status: number; text: string }>((resolve, reject) => {
    const options = {
      host: '127.0.0.1',
      port: server.port,
      method,
      path,
      agent: false,
      headers: { authorization: `Bearer ${server.token}`, ...headers },
    };
    request(options, async (response) =>
      resolve({ status: response.statusCode, text: Buffer.concat(await response.toArray()).toString() }),
    )
      .on('error', reject)
      .end(body);
  });
}

async function call(name: string, input: object = {}, headers = {}) {
  const { status, text } = await send('POST', `/api/calls/${name}`, JSON.stringify(input), headers);
  return { status, body: JSON.parse(text) };
}

beforeAll(async () => {
  engine = new Engine('a test');
  server = await startServer(engine);
  await call('project.create', { name: 'Served', kind: 'whole' });
});

afterAll(async () => {
  await server.close();
  await engine.stop();
});

test('refuses a missing or wrong token on every kind of route', async () => {
  for (const authorization of ['', 'Bearer wrong']) {
    expect((await call('project.summary', {}, { authorization })).status).toBe(401);
    for (const path of ['/api/events', '/api/media/faces/1']) {
      expect((await send('GET', path, undefined, { authorization })).status).toBe(401);
    }
    expect((await send('PUT', '/api/uploads/a?path=a.png', 'x', { authorization })).status).toBe(401);
  }
});

test('refuses a foreign Origin or Host, token or not', async () => {
  expect((await call('project.summary', {}, { origin: server.origin })).status).toBe(200);
  for (const headers of [
    { origin: 'https://example.test' },
    { origin: 'null' },
    { origin: 'http://127.0.0.1:1' },
    { host: `example.test:${server.port}` },
  ]) {
    expect((await call('project.summary', {}, headers)).status).toBe(403);
  }
});

test('refuses paths that the user did not choose', async () => {
  const folder = await writeLabelFolders(temporaryFolder(), { Ada: 1, Bo: 1 });
  engine.allow([join(folder, 'Ada')]);
  for (const path of [folder, `${folder}/Ada/../Bo`, `${folder}/Ada2`, 'Ada']) {
    expect((await call('pictures.add', { paths: [path] })).status).toBe(403);
  }
  expect((await call('project.open', { folder })).status).toBe(403);
  expect((await call('project.create', { name: 'x', kind: 'whole', parent: folder })).status).toBe(403);
  expect((await call('project.create', { name: '../x', kind: 'whole' })).status).toBe(400);
  expect((await send('PUT', '/api/uploads/a?path=../../../escaped.png', 'x')).status).toBe(403);
  expect((await send('GET', '/assets/..%2F..%2F..%2Fpackage.json')).status).toBe(404);
  expect(readdirSync(folder)).toEqual(['Ada', 'Bo']);
  expect(existsSync(engine.workspace.project.path('escaped.png'))).toBe(false);
});

test('says what is wrong with a request', async () => {
  expect(await call('faces.label', { ids: ['one'], name: 'Ada' })).toMatchObject({
    status: 400,
    body: { error: expect.stringContaining('ids.0') },
  });
  expect((await call('constructor')).status).toBe(404);
  expect(await send('POST', '/api/calls/faces.ids', '{')).toEqual({
    status: 400,
    text: '{"error":"The request body is not JSON."}',
  });
});

test('an upload is imported under its own name and label', async () => {
  const path = "<b>'#%é😀/a b.png";
  const uploaded = await send(
    'PUT',
    `/api/uploads/batch?${new URLSearchParams({ path })}`,
    await quartersPicture(1),
  );
  await call('pictures.add', { paths: [JSON.parse(uploaded.text).path] });
  await engine.workspace.jobs.idle();

  expect((await call('project.summary')).body.labels).toMatchObject([{ name: "<b>'#%é😀", suggested: 1 }]);
  expect((await call('faces.get', { ids: [1] })).body).toMatchObject([{ source: path }]);
  expect((await send('GET', '/api/media/faces/1')).status).toBe(200);
});
