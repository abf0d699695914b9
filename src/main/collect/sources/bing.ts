import { load } from 'cheerio/slim';
import { unescape } from 'node:querystring';
import { z } from 'zod';
import type { Hit } from '../../../shared/collect.ts';
import { WebProblem } from '../problems.ts';
import { ask, textOf, tryJson, unreadable } from './ask.ts';
import type { Source } from './source.ts';
import { countShared, wordsOf } from './words.ts';

const pageSize = 35;
/** So few matching titles on a page are chance. */
const luckyShare = 0.1;
const result = z.object({ murl: z.string(), purl: z.string().nullish(), t: z.string().nullish() });
/** Words that people add to a search, and that any picture's title may have. */
const anyPicture =
  /^(face|portrait|photo|picture|image|character|wallpaper|art|official|girl|boy|man|woman|hd)s?$/;
const nothingFound = /no results|couldn.t find any|did not find any/i;

function parseBing(html: string): (Hit & { title?: string | null })[] {
  const $ = load(html);
  const hits = $('a.iusc')
    .toArray()
    .flatMap((link) => tryJson(link.attribs.m ?? '', result) ?? [])
    .map(({ murl, purl, t }) => ({ url: murl, page: purl, title: t }));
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
  const results = parseBing(textOf(reply));
  // Bing sometimes answers with another search's pictures, which would all take this label.
  const asked = wordsOf(words).filter((word) => !anyPicture.test(word));
  const hits = results.flatMap(({ title, ...hit }) =>
    title && asked.length > 0 && countShared(asked, `${title} ${unescape(hit.page ?? '')}`) === 0 ? [] : hit,
  );
  const count = results.length - hits.length;
  if (count > 0 && hits.length <= results.length * luckyShare)
    throw new WebProblem(
      'unrelated',
      `${count} of ${results.length} titles and pages share no word with "${words}"`,
    );
  const leftOut = { count, because: 'their titles and pages share no word with the search' };
  return { hits, leftOut, next: results.length > 0 ? { first: first + pageSize } : null };
};
