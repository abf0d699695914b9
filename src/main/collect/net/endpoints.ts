import type { ServiceId } from '../../../shared/collect.ts';

export type Environment = Record<string, string | undefined>;

const homes: Record<ServiceId, string> = {
  bing: 'https://www.bing.com',
  google: 'https://www.google.com',
  danbooru: 'https://danbooru.donmai.us',
  safebooru: 'https://safebooru.org',
  commons: 'https://commons.wikimedia.org',
  openverse: 'https://api.openverse.org',
  wikidata: 'https://www.wikidata.org',
  anilist: 'https://graphql.anilist.co',
};

/** One variable moves every service to a stand-in, so that a test cannot forget one and reach the real thing. */
export function serviceUrl(
  environment: Environment,
  service: ServiceId,
  path: string,
  query: Record<string, string | number> = {},
): string {
  const standIn = environment.FACESET_SOURCES_URL?.replace(/\/+$/, '');
  const fields = new URLSearchParams(Object.entries(query).map(([name, value]) => [name, String(value)]));
  return `${standIn ? `${standIn}/${service}` : homes[service]}${path}?${fields}`.replace(/\?$/, '');
}
