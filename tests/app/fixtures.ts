import { AxeBuilder } from '@axe-core/playwright';
import { test as base, expect, type Page } from '@playwright/test';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Engine } from '../../src/main/api/engine.ts';
import { rememberScreen } from '../../src/main/api/preferences.ts';
import { addPaths } from '../../src/main/intake/add-paths.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { createProject } from '../../src/main/project/open.ts';
import type { Workspace } from '../../src/main/project/workspace.ts';
import { startServer } from '../../src/main/server/server.ts';
import type { ProjectKind } from '../../src/shared/project.ts';
import { writeLabelFolders } from '../support/pictures.ts';

export interface App {
  engine: Engine;
  /** A scratch folder, which is also FACESET_HOME. */
  folder: string;
  /** Opens the page with no project. */
  visit(): Promise<void>;
  /** Makes a project, imports generated pictures (`{ Ada: 3 }`) or the given paths, and opens the page on its faces. */
  open(kind: ProjectKind, pictures?: Record<string, number> | string[]): Promise<Workspace>;
  goTo(screenTitle: string): Promise<void>;
}

/** The place and the tab that each screen is found under, where they differ from its name. */
const ways: Record<string, [place: string, tab: string]> = {
  Search: ['Collect', 'From the web'],
  Add: ['Collect', 'From your files'],
  Review: ['Review', 'Faces'],
  ...Object.fromEntries(['Tidy', 'Unsure', 'Groups'].map((tab) => [tab, ['Review', tab]])),
  ...Object.fromEntries(['Score', 'Teach', 'Identify', 'Models'].map((tab) => [tab, ['Tools', tab]])),
};

export async function goTo(page: Page, screenTitle: string) {
  const [place, tab] = ways[screenTitle] ?? [screenTitle];
  const choose = (list: string, name: string) =>
    page.getByRole('navigation', { name: list }).getByRole('button', { name, exact: true }).click();
  await choose('Screens', place);
  if (tab) await choose(place, tab);
}

/** `app` is a real engine and server in the test's process, with the built page in a browser. */
export const test = base.extend<{ app: App }>({
  async app({ page }, use) {
    const folder = mkdtempSync(join(tmpdir(), 'faceset-app-'));
    process.env.FACESET_HOME = folder;
    const engine = new Engine('a test');
    const server = await startServer(engine);
    const problems: string[] = [];
    page.on('pageerror', (error) => problems.push(error.message));
    page.on(
      'console',
      (message) => /Content.Security.Policy|TypeError/.test(message.text()) && problems.push(message.text()),
    );

    const visit = async () => void (await page.goto(server.url));
    await use({
      engine,
      folder,
      visit,
      async open(kind, pictures = []) {
        createProject(join(folder, 'Test project'), kind);
        const workspace = await engine.open(join(folder, 'Test project'));
        const paths = Array.isArray(pictures)
          ? pictures
          : [await writeLabelFolders(join(folder, 'input'), pictures)];
        await workspace.jobs.idle();
        await addPaths(workspace, paths, {}, unwatched);
        rememberScreen(workspace.project.folder, 'review');
        await visit();
        await page.getByRole('navigation', { name: 'Screens' }).waitFor();
        return workspace;
      },
      goTo: (title) => goTo(page, title),
    });

    await page.close();
    await server.close();
    await engine.stop();
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    expect(problems).toEqual([]);
  },
});

/** At the smallest supported size, in dark and light: nothing serious from axe, and nothing pushed off the page. */
export async function expectAccessible(page: Page) {
  const size = page.viewportSize();
  await page.setViewportSize({ width: 1024, height: 700 });
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(
      serious.map(
        ({ id, nodes }) => `${colorScheme} ${id}: ${nodes.map(({ html }) => html.slice(0, 160)).join(' | ')}`,
      ),
    ).toEqual([]);
  }
  expect(await page.evaluate(() => document.body.scrollWidth)).toBeLessThanOrEqual(1024);
  if (size) await page.setViewportSize(size);
}

export { expect };
