import { z } from 'zod';
import { ask, jsonOf } from './ask.ts';
import type { Source } from './source.ts';

/** Without a key: 20 results a page, 240 a query and 20 requests a minute. */
const pageSize = 20;
const lastPage = 12;
const intervalMs = 3000;

const text = z.string().nullish();
const answer = z.object({
  page_count: z.number(),
  results: z.array(
    z.object({
      url: z.string(),
      foreign_landing_url: text,
      creator: text,
      license: text,
      license_version: text,
      mature: z.boolean().nullish(),
    }),
  ),
});

function licenceName(code: string, version: string): string {
  if (code === 'pdm') return 'Public domain';
  return `${code === 'cc0' ? '' : 'CC '}${code.toUpperCase()} ${version}`;
}

export const openverse: Source = async (session, { words }, cursor) => {
  const page = Number(cursor?.page ?? 1);
  const query = { q: words, page, page_size: pageSize };
  const found = jsonOf(
    await ask(session, { service: 'openverse', path: '/v1/images/', query, intervalMs }),
    answer,
  );
  const hits = found.results
    .filter(({ mature }) => !mature)
    .map((result) => ({
      url: result.url,
      page: result.foreign_landing_url,
      licence: result.license && licenceName(result.license, result.license_version ?? ''),
      author: result.creator,
    }));
  return { hits, next: page < Math.min(found.page_count, lastPage) ? { page: page + 1 } : null };
};
