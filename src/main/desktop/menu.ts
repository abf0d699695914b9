import { app, Menu, shell, type MenuItemConstructorOptions as Item } from 'electron';
import { join } from 'node:path';
import type { MenuCommand } from '../../shared/desktop.ts';
import { showLog } from './alerts.ts';
import type { Windows } from './windows.ts';

const isMac = process.platform === 'darwin';
const separator: Item = { type: 'separator' };

/** An item that the page carries out. */
function pageItem(windows: Windows, command: MenuCommand, label: string, accelerator?: string): Item {
  return {
    id: command,
    label,
    accelerator,
    enabled: windows.current !== undefined,
    click: (_item, _window, event) =>
      windows.current?.send({ command, byKey: event.triggeredByAccelerator === true }),
  };
}

function recentItems(windows: Windows): Item[] {
  if (windows.recentProjects.length === 0) return [{ label: 'No Recent Projects', enabled: false }];
  return windows.recentProjects.map(({ name, folder }) => ({
    // A single ampersand would mark the next letter as a shortcut.
    label: name.replaceAll('&', '&&'),
    toolTip: folder,
    click: () => windows.show(folder, windows.current),
  }));
}

function fileMenu(windows: Windows): Item[] {
  const project = windows.current?.engine.project;
  const projectItems: Item[] = [
    pageItem(windows, 'add-folders', 'Add Folders…', 'CmdOrCtrl+I'),
    pageItem(windows, 'add-files', 'Add Files…', 'CmdOrCtrl+Shift+I'),
    pageItem(windows, 'export', 'Export…', 'CmdOrCtrl+E'),
    separator,
    {
      id: 'reveal-project',
      label: isMac ? 'Show Project in Finder' : 'Show Project in Folder',
      click: () => project && shell.showItemInFolder(project),
    },
    pageItem(windows, 'close-project', 'Close Project'),
  ];
  return [
    pageItem(windows, 'new-project', 'New Project…', 'CmdOrCtrl+N'),
    {
      id: 'new-window',
      label: 'New Window',
      accelerator: 'CmdOrCtrl+Shift+N',
      click: () => windows.add(null),
    },
    pageItem(windows, 'open-project', 'Open Project…', 'CmdOrCtrl+O'),
    { id: 'recent', label: 'Open Recent', submenu: recentItems(windows) },
    separator,
    ...projectItems.map((item) => ({ ...item, enabled: Boolean(project) })),
    separator,
    { role: 'close', label: 'Close Window' },
    ...(isMac ? [] : [{ role: 'quit' } as const]),
  ];
}

function editMenu(windows: Windows): Item[] {
  // The page has these keys. Only macOS must register them, or its text fields would go without.
  const editItem = (command: MenuCommand, label: string, accelerator: string): Item => ({
    ...pageItem(windows, command, label, accelerator),
    registerAccelerator: false,
  });
  return [
    editItem('undo', 'Undo', 'CmdOrCtrl+Z'),
    editItem('redo', 'Redo', 'CmdOrCtrl+Shift+Z'),
    separator,
    { role: 'cut' },
    { role: 'copy' },
    { role: 'paste' },
    editItem('select-all', 'Select All', 'CmdOrCtrl+A'),
  ];
}

const viewMenu: Item[] = [
  { role: 'resetZoom' },
  { role: 'zoomIn' },
  { role: 'zoomOut' },
  separator,
  { role: 'togglefullscreen' },
  separator,
  { role: 'reload' },
  { role: 'toggleDevTools', accelerator: isMac ? 'Cmd+Alt+I' : 'F12' },
];

function helpMenu(windows: Windows): Item[] {
  return [
    pageItem(windows, 'show-keys', 'Keyboard Shortcuts', 'F1'),
    { id: 'show-log', label: 'Show Log for a Bug Report', click: showLog },
    {
      label: 'Third-Party Notices',
      click: () => void shell.openPath(join(app.getAppPath(), 'out/THIRD-PARTY-NOTICES.txt')),
    },
    ...(isMac ? [] : [separator, { role: 'about' } as const]),
  ];
}

/** Builds the menu bar for the window in front. */
export function showMenu(windows: Windows): void {
  const template: Item[] = [
    ...(isMac ? [{ role: 'appMenu' } as const] : []),
    { label: '&File', submenu: fileMenu(windows) },
    { label: '&Edit', submenu: editMenu(windows) },
    { label: '&View', submenu: viewMenu },
    ...(isMac ? [{ role: 'windowMenu' } as const] : []),
    { label: '&Help', role: 'help', submenu: helpMenu(windows) },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
