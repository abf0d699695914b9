// Playwright fixtures for the real window: `test('…', async ({ desktop }) => …)`.
import { _electron, test as base, type ElectronApplication, type Page } from '@playwright/test';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packagePath } from '../../src/main/base/locations.ts';
import { sandboxSwitches } from '../../src/main/desktop/launch.ts';
import { findElectron, openDisplay } from '../desktop/runtime.ts';
import { hasTool } from '../support/needs.ts';

export { expect } from '@playwright/test';

export interface Desktop {
  app: ElectronApplication;
  page: Page;
  /** The private FACESET_HOME. New projects go to `projects` in it. */
  home: string;
  /** The next file or folder dialog returns these paths; none cancels it. */
  answerDialog(...paths: string[]): Promise<void>;
  /** Clicks an item of the native menu by its id, such as `undo`. */
  chooseMenuItem(id: string): Promise<void>;
}

interface LaunchOptions {
  args?: string[];
  env?: Record<string, string>;
}

interface TestFixtures {
  /** A folder for the test's own files, removed afterwards. */
  scratch: string;
  home: string;
  /** Starts the app. Launches within one test share a home. */
  launch: (options?: LaunchOptions) => Promise<Desktop>;
  /** The app, started without a project. */
  desktop: Desktop;
}

interface WorkerFixtures {
  runtime: ReturnType<typeof findElectron> & { env: Record<string, string> };
}

/** Whatever the app tries, no name resolves, so a test cannot reach outside. */
export const offlineSwitch = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1';

async function drive(app: ElectronApplication, home: string): Promise<Desktop> {
  const page = await app.firstWindow({ timeout: 90_000 });
  await page.waitForURL(/^http:/, { timeout: 90_000 });
  return {
    app,
    page,
    home,
    answerDialog: (...paths) =>
      app.evaluate(({ dialog }, filePaths) => {
        const real = dialog.showOpenDialog;
        dialog.showOpenDialog = async () => {
          dialog.showOpenDialog = real;
          return { canceled: filePaths.length === 0, filePaths };
        };
      }, paths),
    chooseMenuItem: (id) =>
      app.evaluate(({ Menu }, id) => {
        const item = Menu.getApplicationMenu()?.getMenuItemById(id);
        if (!item?.enabled) throw new Error(`The menu has no enabled item "${id}".`);
        item.click({});
      }, id),
  };
}

/* eslint-disable no-empty-pattern -- Playwright reads what a fixture needs from this pattern. */
export const test = base.extend<TestFixtures, WorkerFixtures>({
  runtime: [
    async ({}, use) => {
      const electron = findElectron();
      const display = hasTool(`a window (${electron.missing})`, !electron.missing)
        ? await openDisplay()
        : null;
      await use({ ...electron, env: display?.env ?? {} });
      display?.close();
    },
    { scope: 'worker', timeout: 300_000 },
  ],

  async scratch({}, use) {
    const folder = mkdtempSync(join(tmpdir(), 'faceset-window-'));
    await use(folder);
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  },

  home: ({ scratch }, use) => use(join(scratch, 'home')),

  async launch({ runtime, home }, use, testInfo) {
    testInfo.skip(!runtime.binary, runtime.missing);
    const started: ElectronApplication[] = [];
    await use(async ({ args = [], env } = {}) => {
      const app = await _electron.launch({
        executablePath: runtime.binary,
        args: [packagePath(), ...args, offlineSwitch, ...sandboxSwitches()],
        env: { ...(process.env as Record<string, string>), ...runtime.env, FACESET_HOME: home, ...env },
      });
      started.push(app);
      return drive(app, home);
    });
    await Promise.all(started.map((app) => app.close()));
  },

  desktop: async ({ launch }, use) => use(await launch()),
});
