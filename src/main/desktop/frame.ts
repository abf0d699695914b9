import { app, BrowserWindow, Menu, nativeTheme, screen } from 'electron';
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { log } from './log.ts';
import { fitToScreen, readPlacement, savePlacement, type Placement } from './placement.ts';

const cascadeStep = 28;

/** Where the last window was closed, or a step on from one that is open. */
function nextPlacement(): Placement {
  const open = BrowserWindow.getAllWindows()[0]?.getNormalBounds();
  const wanted = open
    ? { ...open, x: open.x + cascadeStep, y: open.y + cascadeStep, maximised: false }
    : readPlacement();
  const display = wanted ? screen.getDisplayMatching(wanted) : screen.getPrimaryDisplay();
  return { ...fitToScreen(wanted, display.workArea), maximised: wanted?.maximised ?? false };
}

function offerTextMenu(frame: BrowserWindow): void {
  frame.webContents.on('context-menu', (_event, { isEditable, selectionText }) => {
    if (!isEditable && !selectionText) return;
    const roles = isEditable ? (['cut', 'copy', 'paste', 'selectAll'] as const) : (['copy'] as const);
    Menu.buildFromTemplate(roles.map((role) => ({ role }))).popup({ window: frame });
  });
}

function logPageErrors({ webContents }: BrowserWindow): void {
  webContents.on('preload-error', (_event, _path, error) => log('page', String(error.stack)));
  // Newer Electron puts the details on the event; older passes them as arguments.
  webContents.on('console-message', (event, ...older) => {
    if (event.level === 'error' || older[0] === 3) log('page', event.message ?? older[1]);
  });
}

/** An empty window, where the last one was. */
export function createFrame(): BrowserWindow {
  const { maximised, ...bounds } = nextPlacement();
  const frame = new BrowserWindow({
    ...bounds,
    minWidth: 800,
    minHeight: 560,
    title: app.name,
    icon: join(app.getAppPath(), 'resources/icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#131316' : '#f3f3f5',
    webPreferences: {
      preload: join(app.getAppPath(), 'out/preload/index.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
      // A session in memory, so that no thumbnail of a face is left in Chromium's cache on disk.
      partition: randomUUID(),
    },
  });
  if (maximised) frame.maximize();
  frame.on('close', () => savePlacement({ ...frame.getNormalBounds(), maximised: frame.isMaximized() }));
  logPageErrors(frame);
  offerTextMenu(frame);
  // Starts the page's process while the engine starts. Automation, too, sees only windows that have loaded something.
  frame.loadURL('about:blank').catch(() => undefined);
  return frame;
}
