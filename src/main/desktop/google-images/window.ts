import { BrowserWindow, session, type Session } from 'electron';

/** Without `persist:`, cookies stay in memory: consent is asked once a run, and nothing is left on disk. */
const partition = 'google-images';

const googleHost = /(^|\.)google\.(com|[a-z]{2}|com?\.[a-z]{2})$/;

function isolatedSession(home: URL): Session {
  const isolated = session.fromPartition(partition);
  isolated.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  isolated.setPermissionCheckHandler(() => false);
  // The spell checker would download a dictionary.
  isolated.setSpellCheckerLanguages([]);
  isolated.removeAllListeners('will-download').on('will-download', (event) => event.preventDefault());
  // Google loads from many https hosts. A stand-in for it may load from itself alone.
  const allowed = googleHost.test(home.hostname) ? 'https://' : `${home.origin}/`;
  isolated.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: ![allowed, 'data:', 'blob:'].some((start) => url.startsWith(start)) }),
  );
  return isolated;
}

/** A plain, visible browser window that shares nothing with the app: no preload, no Node, its own cookies. */
export function openGoogleWindow(parent: BrowserWindow, home: URL): BrowserWindow {
  const window = new BrowserWindow({
    parent,
    width: 1000,
    height: 760,
    title: 'Google Images',
    webPreferences: {
      session: isolatedSession(home),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
      backgroundThrottling: false,
    },
  });
  window.removeMenu();
  window.on('page-title-updated', (event) => event.preventDefault());
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.webContents.on('will-navigate', (event, address) => {
    const { origin, hostname } = new URL(address);
    if (origin !== home.origin && !googleHost.test(hostname)) event.preventDefault();
  });
  return window;
}
