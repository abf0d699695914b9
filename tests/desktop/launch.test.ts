import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { installedElectron } from '../../src/main/desktop/electron-binary.ts';
import { createProject } from '../../src/main/project/open.ts';
import { faceset, facesetBin } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';

/** Runs `faceset` until it prints an address, asks that address for its project, and interrupts it. */
async function fallBack(env: NodeJS.ProcessEnv, ...args: string[]) {
  const command = spawn(process.execPath, [facesetBin, ...args], { env: { ...process.env, ...env } });
  onTestFinished(() => void command.kill('SIGKILL'));
  let stderr = '';
  command.stderr.on('data', (text) => (stderr += text));
  const closed = once(command, 'close');
  const [line] = await Promise.race([once(command.stdout, 'data'), closed]);
  expect(String(line), stderr).toMatch(/^Faceset is at http:\/\/127\.0\.0\.1:\d+\/\?token=\w+\n$/);
  const url = new URL(String(line).split(' ').at(-1)!);
  const reply = await fetch(`${url.origin}/api/calls/project.summary${url.search}`, {
    method: 'POST',
    body: '{}',
  });
  const summary = await reply.text();
  command.kill('SIGINT');
  const [code] = await closed;
  return { stderr, summary, code };
}

/** A folder whose `electron` is a shell script. */
function pretendElectron(script: string) {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'electron'), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return folder;
}

/** A server that gives every request this status. */
async function listening(status: number) {
  const server = createServer((_request, response) =>
    response.writeHead(status, { 'content-length': 3 }).end('zip'),
  );
  onTestFinished(() => void server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { server, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}` };
}

describe('faceset [PROJECT]', () => {
  test.each([[['stauts']], [['stauts', 'project']]])('takes %j for a mistyped command', async (words) => {
    const { code, stderr } = await faceset(...words);
    expect(stderr).toContain("unknown command 'stauts'\n(Did you mean status?)");
    expect(code).toBe(2);
  });

  test('names a folder that is not a project', async () => {
    const folder = temporaryFolder();
    const { code, stderr } = await faceset(folder);
    expect(stderr).toContain(`${folder} is not a Faceset project`);
    expect(code).toBe(1);
  });
});

describe.skipIf(process.platform !== 'linux')('where no window can open', () => {
  const withDisplay = { DISPLAY: ':0' };

  test('with no display, it serves the project and stops cleanly', async () => {
    const project = join(temporaryFolder(), 'cast');
    createProject(project, 'whole');
    const { stderr, summary, code } = await fallBack({ DISPLAY: '', WAYLAND_DISPLAY: '' }, project);
    expect(stderr).toContain('cannot open its window: there is no display');
    expect(summary).toContain(project);
    expect(code).toBe(0);
  });

  describe.skipIf(installedElectron())('downloading Electron', () => {
    const download = (mirror: string, env = {}) =>
      fallBack({
        ...withDisplay,
        ELECTRON_MIRROR: `${mirror}/`,
        electron_config_cache: temporaryFolder(),
        ...env,
      });

    test('it says why that failed', async () => {
      const { stderr } = await download((await listening(404)).url);
      expect(stderr).toMatch(/Electron's binary could not be downloaded \(.*404/);
    });

    test('it goes through the proxy, shows progress, and refuses another file', async () => {
      const [mirror, proxy] = [await listening(404), await listening(200)];
      proxy.server.on('connect', (_request, socket) => {
        socket.write('HTTP/1.1 200 OK\r\n\r\n');
        proxy.server.emit('connection', socket);
      });
      const env = { http_proxy: proxy.url, HTTP_PROXY: proxy.url, no_proxy: '', NO_PROXY: '' };
      expect((await download(mirror.url, env)).stderr).toMatch(/100%.*could not be downloaded .*checksum/s);
    });
  });

  test('it says how to allow a sandbox that the system blocks', async () => {
    const folder = pretendElectron('echo "[1:FATAL:zygote.cc] No usable sandbox!" >&2; exit 133');
    const { stderr } = await fallBack({ ...withDisplay, ELECTRON_OVERRIDE_DIST_PATH: folder });
    expect(stderr).toContain(`sudo chmod 4755 '${folder}/chrome-sandbox'`);
  });

  test('it passes on why Electron did not start', async () => {
    const cause = 'error while loading shared libraries: libnss3.so';
    const folder = pretendElectron(`echo "${cause}" >&2; echo chatter >&2; exit 127`);
    const { stderr } = await fallBack({ ...withDisplay, ELECTRON_OVERRIDE_DIST_PATH: folder });
    expect(stderr).toContain(`Electron did not start (${cause})`);
  });
});
