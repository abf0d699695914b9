import type { Hit } from '../../../shared/collect.ts';
import { hitFromResultLink } from '../../../shared/google-images.ts';

export interface PageReading {
  /** `captcha` and `consent` wait for the person. */
  kind: 'captcha' | 'consent' | 'empty' | 'other';
  links: string[];
  /** Older pages list their pictures in scripts. */
  scripts: string;
}

/**
 * Runs inside Google's page, so it is text and can use nothing from here. It only looks at a page that asks the
 * person something. On results it does what they would: a right-click, which fills in a cell's link, and a scroll.
 */
export const readPageScript = `(() => {
  const has = (selector) => document.querySelector(selector) !== null;
  const asking = (kind) => ({ kind, links: [], scripts: '' });
  if (location.pathname.includes('/sorry/') || has('form#captcha-form, .g-recaptcha')) return asking('captcha');
  // The dialog that is laid over the results stays in the page, hidden, once it is answered.
  const consent = 'form[action*="consent."], iframe[src*="//consent."], #L2AGLb, #W0wltc, [role=dialog] a[href*="technologies/cookies"]';
  const isShown = (part) => part.getClientRects().length > 0 && getComputedStyle(part).visibility === 'visible';
  if (location.hostname.startsWith('consent.') || [...document.querySelectorAll(consent)].some(isShown)) return asking('consent');

  for (const picture of document.querySelectorAll('div[data-hveid][data-ved][jsaction] a:not([href]) img')) {
    for (const type of ['mousedown', 'contextmenu'])
      picture.dispatchEvent(new MouseEvent(type, { bubbles: true, button: 2 }));
  }
  const links = [...document.querySelectorAll('a[href*="/imgres?"]')].map((link) => link.href);
  const scripts = links.length > 0 ? '' : [...document.scripts].map((script) => script.textContent).join('');
  const isEmpty = /did not match any|aren.t any .*matches|no results found/i.test(document.body?.innerText ?? '');
  scrollTo(0, document.documentElement.scrollHeight);
  return { kind: isEmpty ? 'empty' : 'other', links, scripts };
})()`;

const listedPicture = /\[("https?:(?:[^"\\]|\\["/\\]|\\u[\da-f]{4})+"),\d{2,5},\d{2,5}\]/gi;
const googlesOwn = /^https?:\/\/[^/]*\.(gstatic|google)\.com\//;

export function hitsIn({ links, scripts }: PageReading): Hit[] {
  const listed = [...scripts.matchAll(listedPicture)]
    .map(([, quoted]) => ({ url: JSON.parse(quoted!.replace(/\p{Cc}/gu, '')) as string }))
    .filter(({ url }) => !googlesOwn.test(url));
  return [...links.flatMap((link) => hitFromResultLink(link) ?? []), ...listed];
}
