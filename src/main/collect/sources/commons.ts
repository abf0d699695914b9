import { load } from 'cheerio/slim';
import { z } from 'zod';
import { choiceOf, wikidataId } from '../../../shared/collect.ts';
import { WebProblem } from '../problems.ts';
import { askWikimedia } from './ask.ts';
import type { Cursor, Page, Session, Source } from './source.ts';
import { entityNamed } from './wikidata.ts';

const field = z.object({ value: z.coerce.string() }).optional();
const imageInfo = z.object({
  url: z.string(),
  thumburl: z.string().optional(),
  descriptionurl: z.string().optional(),
  // PHP writes an empty object as an empty list.
  extmetadata: z.object({ LicenseShortName: field, Artist: field }).catch({}),
});
const pages = z.array(z.object({ index: z.number().default(0), imageinfo: z.array(imageInfo).default([]) }));
const answer = z
  .object({
    batchcomplete: z.unknown().optional(),
    continue: z.record(z.string(), z.union([z.string(), z.number()])).optional(),
    query: z.object({ pages: pages.default([]) }).optional(),
  })
  .refine((fields) => Object.keys(fields).length > 0);

function plainText(html = ''): string {
  const $ = load(html);
  $('style, [style*="display: none"], [style*="display:none"]').remove();
  return $.text();
}

async function files(session: Session, terms: string, cursor: Cursor): Promise<Page> {
  const query = {
    ...cursor,
    action: 'query',
    generator: 'search',
    gsrnamespace: 6,
    gsrsearch: `filetype:bitmap ${terms}`,
    gsrlimit: 50,
    prop: 'imageinfo',
    iiprop: 'url|size|mime|extmetadata',
    iiextmetadatafilter: 'LicenseShortName|Artist',
    // Originals can be TIFFs of hundreds of megabytes.
    iiurlwidth: 1280,
  };
  const found = await askWikimedia(session, 'commons', query, answer);
  const hits = (found.query?.pages ?? [])
    .sort((a, b) => a.index - b.index)
    .flatMap(({ imageinfo }) => imageinfo.slice(0, 1))
    .map(({ url, thumburl, descriptionurl, extmetadata }) => ({
      url: thumburl ?? url,
      page: descriptionurl,
      licence: plainText(extmetadata.LicenseShortName?.value),
      author: plainText(extmetadata.Artist?.value),
    }));
  return { hits, next: found.continue ?? null };
}

/** First the files that are stated to depict whoever has the name, then those that only mention it. */
export const commons: Source = async (session, query, cursor) => {
  const caveats = session.web.contact
    ? []
    : [
        'without a contact it allows only 10 requests a minute. Give your email address or URL as the contact.',
      ];
  const isChosen = wikidataId.test(query.name);
  let choice = isChosen ? choiceOf({ tag: query.name, name: query.label, pictures: null }, []) : undefined;
  if (!cursor && !isChosen)
    choice = await entityNamed(session, query).catch((error: unknown) => {
      if (!(error instanceof WebProblem)) throw error;
      return void caveats.push('Wikidata could not say who has this name.');
    });
  const { depicts = choice?.tag, ...rest } = cursor ?? {};
  if (depicts) {
    const { hits, next } = await files(session, `haswbstatement:P180=${depicts}`, rest);
    // Words would bring back the namesakes that the user has ruled out.
    return { hits, choice, caveats, next: next ? { ...next, depicts } : isChosen ? null : {} };
  }
  const page = await files(session, query.words, rest);
  if (page.hits.length > 0) caveats.push('it was searched by words, which may also find namesakes.');
  return { ...page, caveats };
};
