import { promiseTimeout } from '@vueuse/core';
import { defaultMaxTries, searchWords, type WantedName } from '../../../shared/collect.ts';
import type { GoogleOutcome } from '../../../shared/google-images.ts';
import { desktop } from '../../api/desktop.ts';

/** As long as Bing is given between pages. */
const pauseBetweenNamesMs = 3000;

/** Reads each name's results in the desktop app's Google window. Once Google or the person stops one, the rest are not tried. */
export async function withGoogleResults(
  names: WantedName[],
  { extraWords, maxTries }: { extraWords: string; maxTries?: number },
  shouldGoOn: (name: WantedName) => boolean,
): Promise<(WantedName & { google?: GoogleOutcome })[]> {
  if (!desktop) return names;
  const read = [];
  let stopped: GoogleOutcome | undefined;
  for (const name of names) {
    if (!stopped && read.length > 0) await promiseTimeout(pauseBetweenNamesMs);
    if (!stopped && !shouldGoOn(name)) stopped = { hits: [], problem: 'closed' };
    const request = { query: searchWords(name, extraWords), limit: maxTries ?? defaultMaxTries(name.wanted) };
    const google: GoogleOutcome = stopped ?? (await desktop.searchGoogleImages(request));
    if (google.problem && google.problem !== 'no-results') stopped = { hits: [], problem: google.problem };
    read.push({ ...name, google });
  }
  return read;
}
