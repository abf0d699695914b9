import { dialog, shell, type BrowserWindow } from 'electron';
import { log, logFile } from './log.ts';

export function showLog(): void {
  shell.showItemInFolder(logFile());
}

export async function showProblem(window: BrowserWindow, message: string, detail: string): Promise<void> {
  log('app', `${message}: ${detail}`);
  await dialog.showMessageBox(window, { type: 'error', message, detail });
}

const remedies = {
  retry: 'Try Again',
  'leave-project': 'Start Without the Project',
  log: 'Show Log',
  close: 'Close Window',
};
type Remedy = keyof typeof remedies;

/** Asks what to do about an engine that keeps dying. */
export async function askForRemedy(
  window: BrowserWindow,
  reason: string,
  hasProject: boolean,
): Promise<Exclude<Remedy, 'log'>> {
  const offered = (Object.keys(remedies) as Remedy[]).filter(
    (name) => hasProject || name !== 'leave-project',
  );
  for (;;) {
    const { response } = await dialog.showMessageBox(window, {
      type: 'error',
      message: 'Faceset’s engine keeps stopping',
      detail: `${reason} Every edit that you made is saved.\n\nThe log may say why: ${logFile()}`,
      buttons: offered.map((name) => remedies[name]),
      cancelId: offered.indexOf('close'),
      noLink: true,
    });
    const remedy = offered[response] ?? 'close';
    if (remedy !== 'log') return remedy;
    showLog();
  }
}
