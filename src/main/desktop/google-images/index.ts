import type { BrowserWindow } from 'electron';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { mostGoogleHits, type GoogleOutcome, type GoogleRequest } from '../../../shared/google-images.ts';
import { counted } from '../../../shared/text.ts';
import { serviceUrl } from '../../collect/net/endpoints.ts';
import { readPageScript, type PageReading } from './page.ts';
import { Reading } from './reading.ts';
import { openGoogleWindow } from './window.ts';

const lookIntervalMs = 1000;
const loadTimeoutMs = 30_000;
/** Chromium's code for a load that another one replaced, as a redirect by script does. */
const loadReplaced = -3;
/** Any world but the page's own, whose scripts could otherwise change what ours sees. */
const isolatedWorld = 1001;

async function readResults(window: BrowserWindow, reading: Reading, query: string): Promise<GoogleOutcome> {
  const contents = window.webContents;
  let httpStatus = 0;
  let hasFailed = false;
  contents.on('did-navigate', (_event, _url, status) => (httpStatus = status));
  contents.on('did-fail-load', (_event, code, _description, _url, isMainFrame) => {
    hasFailed ||= isMainFrame && code !== loadReplaced;
  });

  for (let lookedAt = Date.now(); Date.now() - lookedAt < loadTimeoutMs && !hasFailed;) {
    await setTimeout(lookIntervalMs);
    if (window.isDestroyed()) return reading.closed();
    if (hasFailed || contents.isLoadingMainFrame()) continue;
    // A script never answers if the page navigates under it.
    const page = await Promise.race([
      contents.executeJavaScriptInIsolatedWorld(isolatedWorld, [{ code: readPageScript }]).catch(() => null),
      setTimeout(5 * lookIntervalMs, null),
    ]);
    if (window.isDestroyed()) return reading.closed();
    if (!page) continue;
    lookedAt = Date.now();
    const outcome = reading.look(page as PageReading, httpStatus);
    if (outcome) return outcome;
    window.setTitle(
      reading.needsPerson
        ? 'Google has a question for you. Answer it to go on, or close this window to stop.'
        : `Reading Google Images: ${counted(reading.count, 'result')} for ${query}`,
    );
  }
  return reading.end('offline');
}

/** Opens the search where the person can see it, and reads the results. Any consent page or CAPTCHA is theirs to answer. */
export async function searchGoogleImages(
  parent: BrowserWindow,
  request: GoogleRequest,
): Promise<GoogleOutcome> {
  const query = String(request.query);
  const url = serviceUrl(process.env, 'google', '/search', { q: query, udm: 2, safe: 'active', hl: 'en' });
  const reading = new Reading(Math.min(mostGoogleHits, Math.max(1, request.limit || 1)));
  const window = openGoogleWindow(parent, new URL(url));
  try {
    const outcome = readResults(window, reading, query);
    // A failed load is seen through `did-fail-load`.
    window.loadURL(url).catch(() => undefined);
    return await Promise.race([outcome, once(window, 'closed').then(() => reading.closed())]);
  } finally {
    if (!window.isDestroyed()) window.destroy();
  }
}
