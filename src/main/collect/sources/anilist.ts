import { z } from 'zod';
import type { Cast } from '../../../shared/collect.ts';
import { WebProblem } from '../problems.ts';
import { ask, jsonOf, tryJson } from './ask.ts';
import type { Session } from './source.ts';

/** AniList's terms forbid mass collection, so the cast ends at its first hundred, leads first. */
const mostPages = 4;

const castQuery = `query ($search: String, $page: Int) {
  Media(search: $search, type: ANIME, isAdult: false) {
    title { romaji english }
    characters(page: $page, perPage: 25, sort: [ROLE, RELEVANCE, ID]) {
      pageInfo { hasNextPage }
      edges { role node { name { full } } }
    }
  }
}`;

const text = z.string().nullish();
const media = z.object({
  title: z.object({ romaji: text, english: text }),
  characters: z.object({
    pageInfo: z.object({ hasNextPage: z.boolean() }),
    edges: z.array(z.object({ role: text, node: z.object({ name: z.object({ full: text }) }) })),
  }),
});
const answer = z.object({ data: z.object({ Media: media.nullable() }) });
const failure = z.object({
  errors: z.array(z.object({ message: z.string(), status: z.number().optional() })),
});

async function castPage(session: Session, search: string, page: number): Promise<z.output<typeof media>> {
  const { contact } = session.web;
  const reply = await ask(session, {
    service: 'anilist',
    path: '/',
    intervalMs: 2000,
    // AniList wants to know which site or app is calling.
    headers: {
      'content-type': 'application/json',
      referer: contact?.startsWith('http') ? contact : 'app://faceset/',
    },
    body: JSON.stringify({ query: castQuery, variables: { search, page } }),
  });
  const noSeries = new WebProblem('no-results', `for a series called "${search}"`);
  // Errors can come under HTTP 200, with their own status.
  const error = tryJson(reply.bytes.toString(), failure)?.errors[0];
  if (error?.status === 404) throw noSeries;
  if (error?.status === 429) throw new WebProblem('rate-limited', error.message);
  if (error) throw new WebProblem(error.status === 400 ? 'changed' : 'unavailable', error.message);
  const found = jsonOf(reply, answer).data.Media;
  if (!found) throw noSeries;
  return found;
}

/** The main and supporting characters of the series that best matches `search`. */
export async function findCast(session: Session, search: string): Promise<Cast> {
  const names = new Set<string>();
  let series = search;
  for (let page = 1; page <= mostPages; page++) {
    const { title, characters } = await castPage(session, search, page);
    series = title.english ?? title.romaji ?? search;
    const speaking = characters.edges.filter(({ role }) => role !== 'BACKGROUND');
    for (const { node } of speaking) if (node.name.full?.trim()) names.add(node.name.full.trim());
    if (!characters.pageInfo.hasNextPage || speaking.length < characters.edges.length) break;
  }
  if (names.size === 0) throw new WebProblem('no-results', `for the characters of "${series}"`);
  return { series, names: [...names] };
}
