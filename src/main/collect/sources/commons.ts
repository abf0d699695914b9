import { load } from 'cheerio/slim';
import { z } from 'zod';
import { WebProblem } from '../problems.ts';
import { ask, jsonOf } from './ask.ts';
import type { Source } from './source.ts';

const field = z.object({ value: z.coerce.string() }).optional();
const imageInfo = z.object({
  url: z.string(),
  thumburl: z.string().optional(),
  descriptionurl: z.string().optional(),
  // PHP writes an empty object as an empty list.
  extmetadata: z.object({ LicenseShortName: field, Artist: field }).catch({}),
});
const pages = z.array(z.object({ index: z.number().default(0), imageinfo: z.array(imageInfo).default([]) }));
const answer = z.union([
  z.object({ error: z.object({ code: z.string(), info: z.string() }) }),
  z
    .object({
      batchcomplete: z.unknown().optional(),
      continue: z.record(z.string(), z.union([z.string(), z.number()])).optional(),
      query: z.object({ pages: pages.default([]) }).optional(),
    })
    .refine((fields) => Object.keys(fields).length > 0),
]);

function plainText(html = ''): string {
  const $ = load(html);
  $('style, [style*="display: none"], [style*="display:none"]').remove();
  return $.text();
}

export const commons: Source = async (session, { words }, cursor) => {
  const query = {
    ...cursor,
    action: 'query',
    format: 'json',
    formatversion: 2,
    generator: 'search',
    gsrnamespace: 6,
    gsrsearch: `filetype:bitmap ${words}`,
    gsrlimit: 50,
    prop: 'imageinfo',
    iiprop: 'url|size|mime|extmetadata',
    iiextmetadatafilter: 'LicenseShortName|Artist',
    // Originals can be TIFFs of hundreds of megabytes.
    iiurlwidth: 1280,
  };
  // Wikimedia allows 200 requests a minute to clients that give a contact, and 10 to others.
  const intervalMs = session.web.contact ? 300 : 6000;
  const found = jsonOf(
    await ask(session, { service: 'commons', path: '/w/api.php', query, intervalMs }),
    answer,
  );
  if ('error' in found) {
    const { code, info } = found.error;
    throw new WebProblem(/ratelimited|maxlag|too-busy/.test(code) ? 'rate-limited' : 'refused', info);
  }
  const hits = (found.query?.pages ?? [])
    .sort((a, b) => a.index - b.index)
    .flatMap(({ imageinfo }) => imageinfo.slice(0, 1))
    .map(({ url, thumburl, descriptionurl, extmetadata }) => ({
      url: thumburl ?? url,
      page: descriptionurl,
      licence: plainText(extmetadata.LicenseShortName?.value),
      author: plainText(extmetadata.Artist?.value),
    }));
  const caveat = session.web.contact
    ? undefined
    : 'without a contact it allows only 10 requests a minute. Give your email address or URL as the contact.';
  return { hits, caveat, next: found.continue ?? null };
};
