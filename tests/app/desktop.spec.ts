// The shell around the page, in a real Electron window. Each test covers a few things, since launching is slow.
import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { packagePath } from '../../src/main/base/locations.ts';
import { sandboxSwitches } from '../../src/main/desktop/launch.ts';
import { createProject } from '../../src/main/project/open.ts';
import type { DesktopBridge } from '../../src/shared/desktop.ts';
import { expect, offlineSwitch, test, type Desktop } from './electron.ts';

declare const desktop: DesktopBridge;

const logOf = (home: string) => readFileSync(join(home, 'logs/faceset.log'), 'utf8');
const enginesOf = (home: string) =>
  [...logOf(home).matchAll(/Process (\d+) listens/g)].map(([, pid]) => Number(pid));
const titlesOf = ({ app }: Desktop) =>
  app.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()
      .map((window) => window.getTitle())
      .sort(),
  );

function newProject(parent: string, name: string) {
  createProject(join(parent, name), 'whole');
  return join(parent, name);
}

/** Calls the engine as the page does. */
async function caller({ page }: Desktop) {
  const loaded = await page.evaluate(() => performance.getEntriesByType('navigation')[0]!.name);
  const { origin, search, searchParams } = new URL(loaded);
  const call = (name: string, input = {}) =>
    fetch(`${origin}/api/calls/${name}${search}`, { method: 'POST', body: JSON.stringify(input) });
  return { call, token: searchParams.get('token')! };
}

test('the page is confined, and nothing connects outside', async ({ launch, scratch }) => {
  const netLog = join(scratch, 'net.json');
  const { app, page } = await launch({
    args: [`--log-net-log=${netLog}`, '--use-fake-device-for-media-stream'],
  });
  const { origin } = new URL(page.url());
  const elsewhere = origin.replace('127.0.0.1', 'localhost');
  const opened = await app.evaluateHandle(({ shell }) => {
    const urls: string[] = [];
    shell.openExternal = async (url) => void urls.push(url);
    return urls;
  });

  expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined']);
  const mayUse = (devices: MediaStreamConstraints) =>
    page.evaluate(
      (devices) =>
        navigator.mediaDevices.getUserMedia(devices).then(
          () => 'yes',
          (error) => error.name,
        ),
      devices,
    );
  expect(await mayUse({ video: true })).toBe('yes');
  expect(await mayUse({ video: true, audio: true })).toBe('NotAllowedError');
  expect(await page.evaluate(() => Notification.requestPermission())).toBe('denied');

  await page.evaluate(
    (urls) => urls.forEach((url) => window.open(url)),
    [origin, 'about:blank', `${elsewhere}/`],
  );
  await expect.poll(() => opened.jsonValue()).toEqual([`${elsewhere}/`]);
  expect(app.windows()).toHaveLength(1);

  const refused = app.evaluate(
    ({ BrowserWindow }) =>
      new Promise((resolve) =>
        BrowserWindow.getAllWindows()[0]!.webContents.on('will-navigate', (event) =>
          resolve(event.defaultPrevented),
        ),
      ),
  );
  await app.evaluate(() => undefined);
  await page.evaluate((url) => location.assign(url), elsewhere);
  expect(await refused).toBe(true);

  await app.close();
  const requested = [...readFileSync(netLog, 'utf8').matchAll(/"url":"(https?:[^"]+)"/g)];
  expect(new Set(requested.map(([, url]) => new URL(url!).origin))).toEqual(new Set([origin]));
});

test('the engine takes only paths from a dialog or a drop', async ({ desktop: shell, scratch }) => {
  const { page } = shell;
  const { call } = await caller(shell);
  const project = newProject(scratch, 'cast');
  const choose = () =>
    page.evaluate(() => desktop.choosePaths({ title: 'Open', what: 'folders', many: false }));

  await shell.answerDialog();
  expect(await choose()).toEqual([]);
  const madeUp = (path: string) =>
    desktop.droppedPaths([{ path }, Object.defineProperty(new File([], 'a'), 'path', { value: path })]);
  expect(await page.evaluate(madeUp, project)).toEqual([]);
  expect((await call('project.open', { folder: project })).status).toBe(403);

  await shell.answerDialog(project);
  expect(await choose()).toEqual([project]);
  expect((await call('project.open', { folder: project })).status).toBe(200);
  await expect.poll(() => titlesOf(shell)).toEqual(['cast – Faceset']);

  const dropped = join(scratch, 'Zoë #1 100%.png');
  writeFileSync(dropped, '');
  const input = await page.evaluateHandle(() =>
    document.body.appendChild(Object.assign(document.createElement('input'), { type: 'file' })),
  );
  await input.setInputFiles(dropped);
  expect(await input.evaluate(({ files }) => desktop.droppedPaths([...files!]))).toEqual([dropped]);

  const shown = await shell.app.evaluateHandle(({ shell, BrowserWindow }) => {
    const seen: unknown[] = [];
    shell.showItemInFolder = (path) => void seen.push(path);
    BrowserWindow.getAllWindows()[0]!.setProgressBar = (fraction) => void seen.push(fraction);
    return seen;
  });
  await page.evaluate((path) => (desktop.setProgress(0.25), desktop.reveal(path)), dropped);
  await shell.chooseMenuItem('reveal-project');
  expect(await shown.jsonValue()).toEqual(expect.arrayContaining([0.25, dropped, project]));
  await expect(page.evaluate((path) => desktop.reveal(path), `${dropped}.gone`)).rejects.toThrow(
    'is not there any more',
  );

  await test.step('The Edit menu works in a text field, and leaves the page its own keys', async () => {
    const heard = await page.evaluateHandle(() => {
      const commands: string[] = [];
      desktop.onMenuCommand((command) => commands.push(command));
      return commands;
    });
    await input.evaluate((field) => Object.assign(field, { type: 'text' }).focus());
    await page.keyboard.type('Kuroko');
    await shell.chooseMenuItem('undo');
    await expect.poll(() => input.inputValue()).toBe('');
    await shell.chooseMenuItem('redo');
    await expect.poll(() => input.inputValue()).toBe('Kuroko');

    await input.evaluate((field) => field.remove());
    await shell.app.evaluate(({ Menu }) =>
      Menu.getApplicationMenu()!.getMenuItemById('undo')!.click({ triggeredByAccelerator: true }),
    );
    await shell.chooseMenuItem('select-all');
    await expect.poll(() => heard.jsonValue()).toEqual(['undo', 'redo', 'select-all']);
  });
});

test('the engine comes back under the window, until it keeps dying', async ({ launch, scratch, home }) => {
  const shell = await launch({ args: [newProject(scratch, 'cast')] });
  const { call, token } = await caller(shell);
  const asked = await shell.app.evaluateHandle(({ dialog }) => {
    const questions: string[] = [];
    dialog.showMessageBox = (async (
      _window: unknown,
      { message, detail, buttons }: Electron.MessageBoxOptions,
    ) => {
      questions.push(`${message}. ${detail}`);
      return { response: buttons!.indexOf('Start Without the Project'), checkboxChecked: false };
    }) as typeof dialog.showMessageBox;
    return questions;
  });
  const killEngine = async () => {
    const engines = enginesOf(home);
    process.kill(engines.at(-1)!, 'SIGKILL');
    await expect.poll(() => enginesOf(home), { timeout: 60_000 }).toHaveLength(engines.length + 1);
  };

  const untouched = await shell.page.evaluateHandle(() => ({ isSamePage: true }));
  await shell.page.getByRole('navigation', { name: 'Screens' }).waitFor();
  const banner = shell.page.getByText('The engine stopped and is restarting');
  await Promise.all([banner.waitFor(), killEngine()]);
  await expect(banner).toBeHidden();
  expect(await (await call('project.summary')).text()).toContain('cast');
  expect(await untouched.jsonValue()).toEqual({ isSamePage: true });

  await killEngine();
  await killEngine();
  expect(await asked.jsonValue()).toEqual([expect.stringMatching(/keeps stopping.*killed by SIGKILL/)]);
  await expect.poll(() => titlesOf(shell)).toEqual(['Faceset']);
  await expect(shell.page.getByRole('button', { name: /New project/ })).toBeVisible();

  await shell.app.close();
  expect(() => process.kill(enginesOf(home).at(-1)!, 0)).toThrow('ESRCH');
  expect(logOf(home)).not.toContain(token);
});

test('a project has one window, and the window and recent projects are remembered', async ({
  launch,
  runtime,
  scratch,
  home,
}) => {
  const [first, second] = [newProject(scratch, 'first'), newProject(scratch, 'R&D')];
  const bounds = { x: 40, y: 60, width: 1100, height: 720 };
  mkdirSync(home);
  writeFileSync(join(home, 'window.json'), JSON.stringify(bounds));
  const shell = await launch({ args: [first] });
  const frame = await shell.app.browserWindow(shell.page);
  expect(await frame.evaluate((window) => window.getSize())).toEqual([1100, 720]);

  const launchAgain = (project: string) =>
    promisify(execFile)(runtime.binary!, [packagePath(), project, offlineSwitch, ...sandboxSwitches()], {
      env: { ...process.env, ...runtime.env, FACESET_HOME: home },
    });
  expect((await launchAgain(first)).stdout).toContain('already open');
  await launchAgain(second);
  await expect.poll(() => titlesOf(shell), { timeout: 60_000 }).toEqual(['R&D – Faceset', 'first – Faceset']);
  expect(
    await shell.app.evaluate(({ Menu }) =>
      Menu.getApplicationMenu()!
        .getMenuItemById('recent')!
        .submenu!.items.map(({ label }) => label),
    ),
  ).toEqual(['R&&D', 'first']);

  await frame.evaluate((window) => window.setSize(1024, 700));
  await expect.poll(() => frame.evaluate((window) => window.getSize())).toEqual([1024, 700]);
  await frame.evaluate((window) => window.close());
  await expect
    .poll(() => JSON.parse(readFileSync(join(home, 'window.json'), 'utf8')))
    .toMatchObject({ width: 1024, height: 700 });
});
