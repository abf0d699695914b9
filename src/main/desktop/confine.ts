import { app, shell, type WebContents } from 'electron';

/** Stops the connections that Chromium would make of its own accord. Call it before the app is ready. */
export function keepChromiumQuiet(): void {
  for (const name of ['disable-background-networking', 'disable-component-update', 'no-pings'])
    app.commandLine.appendSwitch(name);
  app.on('session-created', (session) => {
    // Even a disabled spell checker downloads a dictionary for each of its languages.
    session.setSpellCheckerLanguages([]);
    session.setSpellCheckerEnabled(false);
  });
}

export function originOf(url: string | undefined): string | null {
  try {
    return new URL(url ?? '').origin;
  } catch {
    return null;
  }
}

/** Keeps a page on its engine: it loads nothing else, goes nowhere else, and may use the camera alone. */
export function confine(page: WebContents, isOwn: (url: string | undefined) => boolean): void {
  const { session } = page;
  // Otherwise Chromium may ask the local network for a proxy script.
  void session.setProxy({ mode: 'direct' });
  session.webRequest.onBeforeRequest(({ url }, decide) =>
    decide({ cancel: !isOwn(url) && !url.startsWith('devtools:') }),
  );

  session.setPermissionRequestHandler((_page, permission, decide, details) => {
    const devices = ('mediaTypes' in details && details.mediaTypes) || [];
    decide(permission === 'media' && devices.join() === 'video' && isOwn(details.requestingUrl));
  });
  session.setPermissionCheckHandler(
    (_page, permission, origin, { mediaType }) =>
      permission === 'media' && mediaType === 'video' && isOwn(origin),
  );

  page.on('will-navigate', (event, url) => {
    if (!isOwn(url)) event.preventDefault();
  });
  page.setWindowOpenHandler(({ url }) => {
    // A link to where a picture came from belongs in the user's browser. Our own addresses hold the token.
    if (/^https?:\/\//.test(url) && !isOwn(url)) void shell.openExternal(url);
    return { action: 'deny' };
  });
}
