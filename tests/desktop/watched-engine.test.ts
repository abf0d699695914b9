import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { packagePath } from '../../src/main/base/locations.ts';
import { WatchedEngine } from '../../src/main/desktop/watched-engine.ts';
import { createProject, openProject } from '../../src/main/project/open.ts';
import { temporaryFolder } from '../support/folders.ts';

function watch(entry = packagePath('src/main/server/child.ts'), node = process.execPath) {
  const engine = new WatchedEngine({ node, entry });
  onTestFinished(() => engine.stop());
  return engine;
}

function call(engine: WatchedEngine, name: string, input = {}) {
  const { origin, search } = new URL(engine.address!.url);
  return fetch(`${origin}/api/calls/${name}${search}`, { method: 'POST', body: JSON.stringify(input) });
}

test('a killed engine returns with its address, its project and the chosen paths', async () => {
  const [chosen, other] = [temporaryFolder(), temporaryFolder()];
  const engine = watch();
  engine.start(null);
  const [before] = await once(engine, 'listening');
  await engine.allow([chosen]);
  const opened = once(engine, 'project');
  await call(engine, 'project.create', { name: 'first', kind: 'whole', parent: chosen });
  await opened;

  process.kill(engine.pid!, 'SIGKILL');
  expect(await once(engine, 'listening')).toEqual([before]);
  expect(await (await call(engine, 'project.summary')).text()).toContain('first');
  const create = (parent: string) =>
    call(engine, 'project.create', { name: 'second', kind: 'whole', parent });
  expect((await create(other)).status).toBe(403);
  expect((await create(chosen)).status).toBe(200);

  await engine.stop();
  openProject(join(chosen, 'second')).close();
});

test('a project that someone else holds is reported, and the engine runs without it', async () => {
  const folder = join(temporaryFolder(), 'held');
  createProject(folder, 'whole');
  const held = openProject(folder, { holder: 'a test' });
  onTestFinished(() => held.close());
  const engine = watch();
  engine.start(folder);
  const [reason] = await once(engine, 'not-opened');
  expect(reason).toContain('in use by a test');
  expect(engine.project).toBeNull();
  expect((await call(engine, 'app.info')).status).toBe(200);
});

test('it gives up on an engine that keeps dying, having logged what it said but not the token', async () => {
  const entry = join(temporaryFolder(), 'dying.js');
  writeFileSync(
    entry,
    `process.on('message', ({ input }) => { console.error('No luck with', input.token); process.exit(7); })`,
  );
  const engine = watch(entry);
  const lines: string[] = [];
  engine.on('log', (line) => lines.push(line)).start(null);
  expect(await once(engine, 'gave-up')).toEqual(['The engine exited with code 7.']);
  expect(lines.filter((line) => line.includes('code 7'))).toHaveLength(3);
  expect(lines).toContain('No luck with [token]');
});

test('it says when there is no Node to run the engine', async () => {
  const engine = watch(undefined, join(temporaryFolder(), 'node'));
  engine.start(null);
  const [reason] = await once(engine, 'gave-up');
  expect(reason).toMatch(/could not be started .*ENOENT/);
});
