import { promiseTimeout } from '@vueuse/core';
import { ref } from 'vue';
import { defaultMaxTries, searchWords, type Name } from '../../../shared/collect.ts';
import type { GoogleOutcome } from '../../../shared/google-images.ts';
import { call } from '../../api/client.ts';
import { desktop } from '../../api/desktop.ts';

/** As long as Bing is given between pages. */
const pauseBetweenNamesMs = 3000;

/** The name that the Google window is on. Clearing it skips the rest. */
export const onGoogle = ref<string | null>(null);

/** Reads each name's results in the desktop app's Google window. Once Google or the person stops one, the rest are not tried. */
export async function withGoogleResults(
  names: Name[],
  target: number,
  { extraWords, maxTries, topUp }: { extraWords: string; maxTries?: number; topUp: boolean },
) {
  const read: (Name & { google: GoogleOutcome })[] = [];
  let stopped: GoogleOutcome | undefined;
  onGoogle.value = '';
  try {
    for (const name of names) {
      if (!stopped && read.length > 0) await promiseTimeout(pauseBetweenNamesMs);
      if (onGoogle.value === null) stopped ??= { hits: [], problem: 'closed' };
      else onGoogle.value = name.label;
      const before = topUp ? await call('collect.wording', { label: name.label }) : {};
      const query = searchWords({ query: before.query, ...name }, extraWords || before.extraWords);
      const request = { query, limit: maxTries ?? defaultMaxTries(target) };
      const google: GoogleOutcome = stopped ?? (await desktop!.searchGoogleImages(request));
      if (google.problem && google.problem !== 'no-results') stopped = { hits: [], problem: google.problem };
      read.push({ ...name, google });
    }
    return read;
  } finally {
    onGoogle.value = null;
  }
}
