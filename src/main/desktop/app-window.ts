import { app, type BrowserWindow } from 'electron';
import { basename } from 'node:path';
import { menuChannel, type MenuMessage } from '../../shared/desktop.ts';
import { messageOf } from '../base/errors.ts';
import { askForRemedy, showProblem } from './alerts.ts';
import { answerBridge } from './bridge.ts';
import { confine, originOf } from './confine.ts';
import type { EngineCommand } from './engine-process.ts';
import { createFrame } from './frame.ts';
import { log } from './log.ts';
import { WatchedEngine } from './watched-engine.ts';

/** A window and the engine behind it. */
export class AppWindow {
  readonly frame: BrowserWindow = createFrame();
  readonly engine: WatchedEngine;
  #loadedUrl: string | null = null;

  constructor(command: EngineCommand, project: string | null) {
    this.engine = new WatchedEngine(command)
      .on('log', (line) => log('engine', line))
      .on('listening', ({ url }) => this.#load(url))
      .on('project', ({ folder }) => this.#showTitle(folder))
      .on('not-opened', (reason) => this.#showNotOpened(reason))
      .on('gave-up', (reason) => void this.#offerRemedies(reason));

    const page = this.frame.webContents;
    const isOwn = (url?: string): boolean => originOf(url) === this.engine.address?.origin;
    confine(page, isOwn);
    answerBridge(this.frame, this.engine, isOwn);
    this.frame.on('page-title-updated', (event) => event.preventDefault());
    this.frame.on('closed', () => this.engine.removeAllListeners());
    page.on('render-process-gone', (_event, { reason }) => void this.#revivePage(reason));
    this.engine.start(project);
  }

  async open(folder: string): Promise<void> {
    await this.engine.open(folder).catch((error) => this.#showNotOpened(messageOf(error)));
  }

  send(message: MenuMessage): void {
    this.frame.webContents.send(menuChannel, message);
  }

  bringToFront(): void {
    if (this.frame.isMinimized()) this.frame.restore();
    this.frame.show();
  }

  /** After a restart the address is the same, and the page keeps its place. */
  #load(url: string): void {
    if (url === this.#loadedUrl) return;
    this.#loadedUrl = url;
    this.frame.loadURL(url).then(
      () => log('page', 'Loaded.'),
      (error) => {
        this.#loadedUrl = null;
        log('page', messageOf(error));
      },
    );
  }

  #showTitle(folder: string | null): void {
    this.frame.setTitle(folder ? `${basename(folder)} – ${app.name}` : app.name);
    if (process.platform === 'darwin') this.frame.setRepresentedFilename(folder ?? '');
  }

  #showNotOpened(reason: string): void {
    void showProblem(this.frame, 'The project cannot be opened', reason);
  }

  async #offerRemedies(reason: string): Promise<void> {
    this.frame.setProgressBar(-1);
    const remedy = await askForRemedy(this.frame, reason, this.engine.project !== null);
    if (this.frame.isDestroyed()) return;
    if (remedy === 'close') this.frame.close();
    else this.engine.start(remedy === 'retry' ? this.engine.project : null);
  }

  async #revivePage(reason: string): Promise<void> {
    if (reason === 'clean-exit') return;
    const detail = `Chromium gives the reason as "${reason}". Every edit that you made is saved.`;
    await showProblem(this.frame, 'The window stopped, and will be loaded again', detail);
    this.#loadedUrl = null;
    if (this.engine.address && !this.frame.isDestroyed()) this.#load(this.engine.address.url);
  }
}
