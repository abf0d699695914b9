import { exec } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import sharp from 'sharp';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Engine } from '../../src/main/api/engine.ts';
import { packagePath, userPath } from '../../src/main/base/locations.ts';
import { addPaths } from '../../src/main/intake/add-paths.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { renameLabel } from '../../src/main/project/label-edits.ts';
import { labelNamed } from '../../src/main/project/labels.ts';
import { createProject } from '../../src/main/project/open.ts';
import { startServer, type RunningServer } from '../../src/main/server/server.ts';
import { answers } from '../../src/main/server/service/openapi.ts';
import { drawnPicture, writeDrawnFolders } from '../support/drawn-faces.ts';
import { temporaryFolder } from '../support/folders.ts';
import { writeInto } from '../support/pictures.ts';

let engine: Engine;
let server: RunningServer;
const post = (path: string, body: Buffer | string, token = server.token) =>
  fetch(`${server.origin}/api/${path}`, {
    method: 'POST',
    body,
    headers: { authorization: `Bearer ${token}` },
  });

function begin(headers: Record<string, string | number>) {
  const started = request(`${server.origin}/api/detect?token=${server.token}`, {
    method: 'POST',
    agent: false,
    headers,
  });
  started.on('error', () => undefined).flushHeaders();
  return started;
}

beforeAll(async () => {
  createProject(userPath('project'), 'anime');
  engine = new Engine('a test');
  const workspace = await engine.open(userPath('project'));
  await addPaths(
    workspace,
    [await writeDrawnFolders(userPath('input'), ['Akane', 'Aoi', 'Kohaku', 'Momo', 'Midori', 'Sumi'], 2)],
    {},
    unwatched,
  );
  server = await startServer(engine);
});

afterAll(async () => {
  await server.close();
  await engine.stop();
});

test('the curl examples in the manual work, and answer as the description says', async () => {
  const cwd = temporaryFolder();
  writeInto(cwd, 'photo.jpg', await drawnPicture('Aoi-5'));
  const env = { PATH: process.env.PATH, FACESET_URL: server.origin, FACESET_TOKEN: server.token };
  const outputs: string[] = [];
  for (const example of readFileSync(packagePath('docs/identify.md'), 'utf8').match(/^curl .*/gm)) {
    outputs.push((await promisify(exec)(example, { cwd, env })).stdout);
  }
  const [detected, , embedded, identified, description] = outputs.map(
    (output) => output && JSON.parse(output),
  );

  expect(answers.detect.parse(detected)).toEqual(detected);
  expect(detected).toMatchObject({ width: 640, height: 480, faces: [{}] });
  expect(await sharp(join(cwd, 'boxes.png')).metadata()).toMatchObject({ format: 'png', width: 640 });
  expect(Math.hypot(...answers.embed.parse(embedded).faces[0].embedding)).toBeCloseTo(1, 3);
  const [{ label, candidates }] = answers.identify.parse(identified).faces;
  expect([label, candidates.length, candidates[0].label]).toEqual(['Aoi', 5, 'Aoi']);
  expect(Object.keys(description.paths)).toEqual(['/api/detect', '/api/embed', '/api/identify']);
});

test('answers follow an edit at once', async () => {
  const { project } = engine.workspace;
  const nameGiven = async () =>
    (await (await post('identify', await drawnPicture('Momo-5'))).json()).faces[0].label;
  expect(await nameGiven()).toBe('Momo');
  renameLabel(project, labelNamed(project, 'Momo').id, 'Peach');
  expect(await nameGiven()).toBe('Peach');
});

test('refuses a wrong token, what is not a picture, a wrong option and a body over the limit', async () => {
  expect((await post('embed', 'x', 'wrong')).status).toBe(401);
  const page = await post('detect', '<!doctype html><html></html>');
  expect([page.status, await page.json()]).toEqual([400, { error: expect.stringContaining('web page') }]);
  expect((await post('detect?minFace=big', await drawnPicture('Aoi-5'))).status).toBe(400);
  const oversized = begin({ 'content-length': 40 * 2 ** 20 });
  expect((await once(oversized, 'response'))[0].statusCode).toBe(413);
  oversized.destroy();
});

test('answers 503 while the queue is full, and recovers', async () => {
  const picture = await drawnPicture('Aoi-5');
  const waiting = Array.from({ length: engine.pool.size * 4 }, () =>
    begin({ 'content-length': picture.length, expect: '100-continue' }),
  );
  await Promise.all(waiting.map((started) => once(started, 'continue')));
  const refused = await post('identify', 'x');
  expect([refused.status, refused.headers.get('retry-after')]).toEqual([503, '1']);

  const served = await Promise.all(waiting.map((started) => once(started.end(picture), 'response')));
  expect(new Set(served.map(([response]) => response.resume().statusCode))).toEqual(new Set([200]));
  expect((await post('detect', picture)).status).toBe(200);
});
