import { load } from 'cheerio/slim';
import { z } from 'zod';
import type { Hit } from '../../../shared/collect.ts';
import { ask, textOf, tryJson, unreadable } from './ask.ts';
import type { Source } from './source.ts';

const pageSize = 35;
const result = z.object({ murl: z.string(), purl: z.string().nullish() });
const nothingFound = /no results|couldn.t find any|did not find any/i;

export function parseBing(html: string): Hit[] {
  const $ = load(html);
  const hits = $('a.iusc')
    .toArray()
    .flatMap((link) => tryJson(link.attribs.m ?? '', result) ?? [])
    .map(({ murl, purl }) => ({ url: murl, page: purl }));
  if (hits.length > 0) return hits;
  $('script, style').remove();
  const hasEmptyGrid = $('.dgControl').length > 0 && $('.dgControl').find('li, img').length === 0;
  if (html.trim() === '' || hasEmptyGrid || nothingFound.test($.text())) return [];
  throw unreadable(html, 'no results where they used to be');
}

export const bing: Source = async (session, { words }, cursor) => {
  const first = Number(cursor?.first ?? 1);
  const query = { q: words, async: 1, first, count: pageSize, adlt: 'strict' };
  const reply = await ask(session, { service: 'bing', path: '/images/async', query, intervalMs: 3000 });
  const hits = parseBing(textOf(reply));
  return { hits, next: hits.length > 0 ? { first: first + pageSize } : null };
};
