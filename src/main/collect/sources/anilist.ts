import { z } from 'zod';
import type { Character } from '../../../shared/collect.ts';
import { WebProblem } from '../problems.ts';
import { ask, jsonOf, tryJson } from './ask.ts';
import type { FoundCast, Session } from './source.ts';

/** AniList's terms forbid mass collection. */
const most = { requests: 16, pagesEach: 4, characters: 200 };

const query = `query ($search: String, $id: Int, $page: Int) {
  Media(search: $search, id: $id, type: ANIME, isAdult: false) {
    id title { romaji english }
    relations { edges { relationType node { id type isAdult } } }
    characters(page: $page, perPage: 25, sort: [ROLE, RELEVANCE, ID]) {
      pageInfo { hasNextPage }
      edges { role node { name { full } image { large } } }
    }
  }
}`;

const text = z.string().nullish();
const related = z.object({ id: z.number(), type: text, isAdult: z.boolean().nullish() });
const character = z.object({ name: z.object({ full: text }), image: z.object({ large: text }).nullish() });
const media = z.object({
  id: z.number().optional(),
  title: z.object({ romaji: text, english: text }),
  relations: z.object({ edges: z.array(z.object({ relationType: text, node: related })) }).nullish(),
  characters: z.object({
    pageInfo: z.object({ hasNextPage: z.boolean() }),
    edges: z.array(z.object({ role: text, node: character })),
  }),
});
const answer = z.object({ data: z.object({ Media: media.nullable() }) });
const failure = z.object({
  errors: z.array(z.object({ message: z.string(), status: z.number().optional() })),
});

type Variables = { search?: string; id?: number; page: number };

async function castPage(session: Session, variables: Variables): Promise<z.output<typeof media> | null> {
  const { contact } = session.web;
  // AniList wants to know which site or app is calling.
  const referer = contact?.startsWith('http') ? contact : 'app://faceset/';
  const headers = { 'content-type': 'application/json', referer };
  const body = JSON.stringify({ query, variables });
  const reply = await ask(session, { service: 'anilist', path: '/', intervalMs: 2000, headers, body });
  // Errors can come under HTTP 200, with their own status.
  const error = tryJson(reply.bytes.toString(), failure)?.errors[0];
  if (error?.status === 404) return null;
  if (error?.status === 429) throw new WebProblem('rate-limited', error.message);
  if (error) throw new WebProblem(error.status === 400 ? 'changed' : 'unavailable', error.message);
  return jsonOf(reply, answer).data.Media;
}

/** Main and supporting characters, leads first. Each season is an entry of its own, linked to the next and the last. */
export async function aniListCast(session: Session, search: string): Promise<FoundCast> {
  const asked: Variables[] = [{ search, page: 1 }];
  const entries = new Map<number | undefined, string[]>();
  const roles = new Map<string, Character & { isLead: boolean }>();
  for (let at = 0; at < Math.min(asked.length, most.requests); at++) {
    const variables = asked[at]!;
    const found = await castPage(session, variables);
    if (!found) continue;
    const { id, title, relations, characters } = found;
    entries.set(
      id,
      [title.english, title.romaji].flatMap((one) => one ?? []),
    );
    const speaking = characters.edges.filter(({ role }) => role !== 'BACKGROUND');
    for (const { role, node } of speaking) {
      const label = node.name.full?.trim();
      // Characters without a picture share a placeholder.
      const portrait = node.image?.large?.replace(/.*\/default\.\w+$/, '') || undefined;
      if (label && !roles.has(label)) roles.set(label, { label, portrait, isLead: role === 'MAIN' });
    }
    for (const { relationType, node } of relations?.edges ?? []) {
      const isSeason = /^(SE|PRE)QUEL$/.test(relationType ?? '') && node.type === 'ANIME' && !node.isAdult;
      if (isSeason && !entries.has(node.id) && !asked.some((other) => other.id === node.id))
        asked.push({ id: node.id, page: 1 });
    }
    const hasMore = characters.pageInfo.hasNextPage && speaking.length === characters.edges.length;
    if (hasMore && variables.page < most.pagesEach) asked.push({ ...variables, page: variables.page + 1 });
  }
  const cast = [...roles.values()].sort((a, b) => Number(b.isLead) - Number(a.isLead));
  return {
    titles: [...entries.values()][0] ?? [],
    entries: [...entries.values()].flatMap((titles) => titles[0] ?? []),
    characters: cast.slice(0, most.characters).map(({ isLead, ...one }) => one),
    isPartial: asked.length > most.requests || cast.length > most.characters,
  };
}
