// Electron's entry. Bundled as CommonJS, and keeps to what Electron 25 has, so that older Electrons run it too.
import { app, dialog } from 'electron';
import { release } from 'node:os';
import { join, resolve } from 'node:path';
import { engineEntry, engineNode, noEngineNode } from '../../../bin/engine-node.js';
import { userPath } from '../base/locations.ts';
import { keepChromiumQuiet } from './confine.ts';
import { log } from './log.ts';
import { showMenu } from './menu.ts';
import { startSignals } from './start-signals.ts';
import { Windows } from './windows.ts';

/** What a later launch hands to the running app. */
interface Launch {
  project: string | null;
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

async function run(launch: Launch): Promise<void> {
  const root = app.getAppPath();
  const node = process.env.FACESET_NODE ?? engineNode(root);
  if (!node) {
    dialog.showErrorBox('Faceset cannot start', noEngineNode);
    return app.exit(1);
  }
  const windows = new Windows({ node, entry: engineEntry(root, 'server/child') });
  const show = (project: string | null): Promise<void> => app.whenReady().then(() => windows.show(project));

  windows.on('change', () => showMenu(windows));
  app.on('second-instance', (_event, _words, _folder, later) => show((later as Launch).project));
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

const launch: Launch = { project: projectArgument() };
if (app.requestSingleInstanceLock(launch)) {
  void run(launch);
} else {
  process.stdout.write(`${startSignals.handedOver}\n`, () => app.exit());
}
