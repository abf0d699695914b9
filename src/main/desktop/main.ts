// Electron's entry. Bundled as CommonJS, and keeps to what Electron 25 has, so that older Electrons run it too.
import { app, dialog } from 'electron';
import { release } from 'node:os';
import { join, resolve } from 'node:path';
import { engineEntry, engineNode, noEngineNode } from '../../../bin/engine-node.js';
import { userPath } from '../base/locations.ts';
import { keepChromiumQuiet } from './confine.ts';
import { log } from './log.ts';
import { showMenu } from './menu.ts';
import { quitSwitch, startSignals } from './start-signals.ts';
import { Windows } from './windows.ts';

/** What a later launch hands to the running app. */
interface Launch {
  project: string | null;
  quit: boolean;
}

function projectArgument(): string | null {
  // Plain Electron is given the app's folder first.
  const path = process.argv.slice(1).filter((word) => !word.startsWith('-'))[process.defaultApp ? 1 : 0];
  return path ? resolve(path) : null;
}

function describeApp(): void {
  const { platform, arch, versions } = process;
  const runtime = `Electron ${versions.electron}, ${platform} ${release()} ${arch}`;
  log('app', `${app.name} ${app.getVersion()} started on ${runtime}.`);
  app.setAboutPanelOptions({
    applicationName: app.name,
    applicationVersion: app.getVersion(),
    copyright: `MIT licence. ${runtime}`,
    iconPath: join(app.getAppPath(), 'resources/icon.png'),
  });
}

const noSandbox =
  'This system blocks the sandbox that keeps web pages away from your files. Use the tar.gz build, and see "Linux" in docs/install.md.';

/** Where the system blocks the sandbox, an AppImage's launcher quietly turns it off. */
function hasLostSandbox(): boolean {
  return Boolean(process.env.APPIMAGE) && process.getuid?.() !== 0 && app.commandLine.hasSwitch('no-sandbox');
}

async function run(launch: Launch): Promise<void> {
  const root = app.getAppPath();
  const node = process.env.FACESET_NODE ?? engineNode(root);
  if (!node || hasLostSandbox()) {
    await app.whenReady();
    dialog.showErrorBox('Faceset cannot start', node ? noSandbox : noEngineNode);
    return app.exit(1);
  }
  const windows = new Windows({ node, entry: engineEntry(root, 'server/child') });
  const show = (project: string | null): Promise<void> => app.whenReady().then(() => windows.show(project));

  windows.on('change', () => showMenu(windows));
  app.on('second-instance', (_event, _words, _folder, later) =>
    (later as Launch).quit ? app.quit() : show((later as Launch).project),
  );
  app.on('open-file', (event, path) => {
    event.preventDefault();
    void show(path);
  });
  app.on('activate', () => show(null));
  app.on('window-all-closed', () => process.platform !== 'darwin' && app.quit());
  app.on('will-quit', (event) => {
    event.preventDefault();
    void windows.enginesStopped().then(() => app.exit());
  });

  await app.whenReady();
  describeApp();
  showMenu(windows);
  windows.show(launch.project);
  console.log(startSignals.opened);
}

process.on('uncaughtExceptionMonitor', (error) => log('app', String(error.stack)));
process.on('unhandledRejection', (error) => log('app', String(error instanceof Error ? error.stack : error)));
// The terminal that launched the app may be gone.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

app.setPath('userData', userPath('chromium'));
keepChromiumQuiet();

const launch: Launch = { project: projectArgument(), quit: process.argv.includes(quitSwitch) };
if (app.requestSingleInstanceLock(launch) && !launch.quit) {
  void run(launch);
} else {
  process.stdout.write(`${startSignals.handedOver}\n`, () => app.exit());
}
