import { load } from 'cheerio/slim';
import { unescape } from 'node:querystring';
import { z } from 'zod';
import { wikidataId, type Hit } from '../../../shared/collect.ts';
import { WebProblem } from '../problems.ts';
import { ask, textOf, tryJson, unreadable } from './ask.ts';
import type { Query, Source } from './source.ts';
import { countShared, withoutQualifier, wordsOf } from './words.ts';

const pageSize = 35;
/** So few matching titles on a page are chance. */
const luckyShare = 0.1;
const result = z.object({ murl: z.string(), purl: z.string().nullish(), t: z.string().nullish() });
/** Words that people add to a search, and that any picture's title may have. */
const anyPicture =
  /^(face|portrait|photo|picture|image|character|wallpaper|art|official|girl|boy|man|woman|hd)s?$/;
const blankTries = 3;
const nothingFound = /no results|couldn.t find any|did not find any/i;

/** Null for a reply that is blank, without saying that there is nothing. */
function parseBing(html: string): (Hit & { title?: string | null })[] | null {
  const $ = load(html);
  const hits = $('a.iusc')
    .toArray()
    .flatMap((link) => tryJson(link.attribs.m ?? '', result) ?? [])
    .map(({ murl, purl, t }) => ({ url: murl, page: purl, title: t }));
  if (hits.length > 0) return hits;
  $('script, style').remove();
  const hasEmptyGrid = $('.dgControl').length > 0 && $('.dgControl').find('li, img').length === 0;
  if (nothingFound.test($.text())) return [];
  if (html.trim() === '' || hasEmptyGrid) return null;
  throw unreadable(html, 'no results where they used to be');
}

/** The words that tell this name's results from the rest of its series', which all have the series' words. */
function ownWords({ label, name, series }: Query): string[] {
  const [common, inLabel] = [wordsOf(series.join(' ')), wordsOf(label)];
  const all = wordsOf(withoutQualifier(wikidataId.test(name) ? label : name)).filter(
    (word) => !anyPicture.test(word),
  );
  const named = all.some((word) => inLabel.includes(word))
    ? all.filter((word) => inLabel.includes(word))
    : all;
  const own = named.filter((word) => !common.includes(word));
  return own.length > 0 ? own : named;
}

export const bing: Source = async (session, wanted, cursor) => {
  const first = Number(cursor?.first ?? 1);
  const query = { q: wanted.words, async: 1, first, count: pageSize, adlt: 'strict' };
  let [html, results] = ['', parseBing('')];
  for (let tries = 0; !results && tries < blankTries; tries++) {
    html = textOf(await ask(session, { service: 'bing', path: '/images/async', query, intervalMs: 3000 }));
    results = parseBing(html);
  }
  if (!cursor && html.trim() === '') throw new WebProblem('unavailable', 'it keeps sending a blank page');
  results ??= [];
  // Bing sometimes answers with another search's pictures, which would all take this label.
  const asked = ownWords(wanted);
  const hits = results.flatMap(({ title, ...hit }) =>
    title && asked.length > 0 && countShared(asked, `${title} ${unescape(hit.page ?? '')}`) === 0 ? [] : hit,
  );
  const count = results.length - hits.length;
  if (count > 0 && hits.length <= results.length * luckyShare)
    throw new WebProblem(
      'unrelated',
      `${count} of ${results.length} titles and pages do not name ${wanted.label}`,
    );
  const leftOut = { 'neither title nor page has the name': count };
  return { hits, leftOut, next: results.length > 0 ? { first: first + pageSize } : null };
};
