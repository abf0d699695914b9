// Runs in the sandbox, beside the page but isolated from it.
import { contextBridge, ipcRenderer, webUtils } from 'electron';
import {
  menuChannel,
  type DesktopBridge,
  type DesktopRequests,
  type MenuCommand,
  type MenuMessage,
} from '../shared/desktop.ts';

async function ask<Name extends keyof DesktopRequests>(
  name: Name,
  input: Parameters<DesktopRequests[Name]>[0],
): Promise<Awaited<ReturnType<DesktopRequests[Name]>>> {
  try {
    return await ipcRenderer.invoke(name, input);
  } catch (error) {
    // Electron puts its own words before the message that the user should see.
    throw new Error((error as Error).message.replace(/^Error invoking .*?': \w*Error: /, ''), {
      cause: error,
    });
  }
}

/** Only a real File has a path, so the page cannot make one up. Electron before 29 has no webUtils. */
function pathOf(file: unknown): string {
  if (!(file instanceof File)) return '';
  return webUtils ? webUtils.getPathForFile(file) : (file as File & { path: string }).path;
}

const pageKeys: MenuCommand[] = ['undo', 'redo', 'select-all'];

/** The page has its own keys for editing. Only its text fields, on macOS, depend on the menu's. */
function wouldFireTwice({ command, byKey }: MenuMessage): boolean {
  return byKey && pageKeys.includes(command) && !document.activeElement?.matches(':read-write');
}

const bridge: DesktopBridge = {
  choosePaths: (request) => ask('choosePaths', request),
  async droppedPaths(files) {
    const paths = Array.from(files, pathOf).filter(Boolean);
    await ask('allowDropped', paths);
    return paths;
  },
  reveal: (path) => ask('reveal', path),
  setProgress: (fraction) => void ask('setProgress', fraction),
  searchGoogleImages: (request) => ask('searchGoogleImages', request),
  onMenuCommand(listener) {
    ipcRenderer.on(menuChannel, (_event, message: MenuMessage) => {
      if (!wouldFireTwice(message)) listener(message.command);
    });
  },
};

contextBridge.exposeInMainWorld('desktop', bridge);
