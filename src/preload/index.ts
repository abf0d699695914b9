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

const textCommands: Partial<Record<MenuCommand, string>> = {
  undo: 'undo',
  redo: 'redo',
  'select-all': 'selectAll',
};

function isTyping(): boolean {
  return document.activeElement?.matches(':read-write') ?? false;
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
  onMenuCommand(listener) {
    ipcRenderer.on(menuChannel, (_event, { command, byKey }: MenuMessage) => {
      // The page has already seen the keys of these, and in a text field they are about the text.
      if (!(command in textCommands) || !(byKey || isTyping())) listener(command);
    });
  },
};

ipcRenderer.on(menuChannel, (_event, { command }: MenuMessage) => {
  const textCommand = textCommands[command];
  if (textCommand && isTyping()) document.execCommand(textCommand);
});

contextBridge.exposeInMainWorld('desktop', bridge);
