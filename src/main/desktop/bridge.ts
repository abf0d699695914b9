import { dialog, shell, type BrowserWindow, type OpenDialogOptions } from 'electron';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';
import type { DesktopRequests } from '../../shared/desktop.ts';
import { UserError } from '../base/errors.ts';
import { projectsFolder } from '../base/locations.ts';
import { searchGoogleImages } from './google-images/index.ts';
import type { WatchedEngine } from './watched-engine.ts';

/** Without one, a dialog opens in Downloads. One folder is asked for to open or save something; the rest is input. */
function firstFolder(isForProjects: boolean): string {
  const usual = isForProjects ? projectsFolder() : join(homedir(), 'Pictures');
  return existsSync(usual) ? usual : homedir();
}

function requestsFor(frame: BrowserWindow, engine: WatchedEngine): DesktopRequests {
  const lastFolders = new Map<string, string>();
  return {
    async choosePaths({ title, what, many }) {
      const properties: OpenDialogOptions['properties'] =
        what === 'files' ? ['openFile'] : ['openDirectory', 'createDirectory'];
      if (many) properties.push('multiSelections');
      const { filePaths } = await dialog.showOpenDialog(frame, {
        title,
        properties,
        defaultPath: lastFolders.get(title) ?? firstFolder(what === 'folders' && !many),
      });
      if (filePaths[0]) lastFolders.set(title, dirname(filePaths[0]));
      await engine.allow(filePaths);
      return filePaths;
    },
    searchGoogleImages: (request) => searchGoogleImages(frame, request),
    allowDropped: (paths) => engine.allow(paths),
    async reveal(path) {
      if (!isAbsolute(path) || !existsSync(path)) throw new UserError(`${path} is not there any more.`);
      shell.showItemInFolder(path);
    },
    setProgress(fraction) {
      frame.setProgressBar(fraction === null ? -1 : Math.max(0, Math.min(fraction, 1)));
    },
  };
}

/** Answers the preload of this window's own page, and no other. */
export function answerBridge(
  frame: BrowserWindow,
  engine: WatchedEngine,
  isOwn: (url: string | undefined) => boolean,
): void {
  for (const [name, answer] of Object.entries(requestsFor(frame, engine))) {
    frame.webContents.ipc.handle(name, ({ senderFrame }, input: unknown) => {
      if (!isOwn(senderFrame?.url)) throw new Error('Only Faceset’s own page may ask this.');
      return answer(input as never);
    });
  }
}
