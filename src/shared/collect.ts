import type { Failure, ProjectKind } from './project.ts';
import { counted } from './text.ts';

export const sourceIds = ['bing', 'google', 'danbooru', 'safebooru', 'commons', 'openverse'] as const;
export type SourceId = (typeof sourceIds)[number];

/** Sources that search by tag, and can complete one. */
export const tagSourceIds = ['danbooru', 'safebooru'] as const satisfies SourceId[];
export type TagSourceId = (typeof tagSourceIds)[number];

export const castSourceIds = ['anilist', 'danbooru'] as const;
export type CastSourceId = (typeof castSourceIds)[number];

/** Two, so that one failing source does not end a search. */
export const defaultSources: Record<ProjectKind, SourceId[]> = {
  anime: ['danbooru', 'bing'],
  human: ['commons', 'bing'],
  whole: ['bing'],
};

export type ServiceId = SourceId | CastSourceId | 'wikidata';

export const serviceTitles: Record<ServiceId, string> = {
  bing: 'Bing Images',
  google: 'Google Images',
  danbooru: 'Danbooru',
  safebooru: 'Safebooru',
  commons: 'Wikimedia Commons',
  openverse: 'Openverse',
  anilist: 'AniList',
  wikidata: 'Wikidata',
};

/** A picture that a source offers. Nothing in it is trusted. */
export interface Hit {
  url: string;
  page?: string | null;
  licence?: string | null;
  author?: string | null;
  tags?: string[];
}

export const problemKinds = [
  'blocked',
  'rate-limited',
  'changed',
  'offline',
  'no-results',
  'unrelated',
  'unavailable',
  'refused',
  'needs-desktop',
  'closed',
] as const;
export type ProblemKind = (typeof problemKinds)[number];

/** Why a source gave nothing, or stopped giving. */
export interface Problem {
  source: SourceId;
  kind: ProblemKind;
  message: string;
}

export interface Name {
  label: string;
  /** What to search for, when that is not the label itself. */
  query?: string;
}

export interface Character extends Name {
  /** The address of the official picture. */
  portrait?: string;
}

export interface ListedUrl {
  url: string;
  label?: string | null;
}

/** What `wanted` counts: new pictures, or new faces that took the label. */
export const goals = ['pictures', 'faces'] as const;
export type Goal = (typeof goals)[number];

/** Where the window keeps the address at which services can reach the user. */
export const contactPreference = 'search.contact';

export const defaultWanted = 30;
export const mostWanted = 10_000;

/** A face smaller than this on its longer side is kept, but does not count towards a goal. */
export const smallestUsableFace = 32;

/** The bound on downloads for one name, unless the user sets another. */
export function defaultMaxTries(wanted: number): number {
  return Math.max(20, wanted * 5);
}

export interface Tally {
  added: number;
  /** Faces that the label gained. With a goal of faces, only those that tidy would keep. */
  usable: number;
  /** Added, but another size or crop of a picture that the project has. Looked for only when the goal is faces. */
  copies: number;
  faceless: number;
  duplicates: number;
  failed: number;
  /** Downloads that wait, because their site said that there had been too many. */
  postponed: number;
}

/** `short`: the sources had no more. `bound`: the most downloads were made. `paused`: it can be resumed. */
export type Ending = 'reached' | 'short' | 'bound' | 'paused';

export interface NameReport extends Tally {
  /** Null for a list of URLs without a label. */
  label: string | null;
  goal: Goal;
  /** What this search has to add. */
  wanted: number;
  /** What counted towards the goal before it. */
  had: number;
  /** The faces that it found have higher ids. */
  lastFaceBefore: number;
  maxTries: number;
  /** Null until its search ends. */
  ending: Ending | null;
  problems: Problem[];
  /** Whom each source took the name to mean. */
  tags: (TagChoice & { source: SourceId })[];
  /** Results that a source gave and Faceset did not trust, and why. */
  remarks: string[];
}

export interface CollectResult {
  added: number;
  faces: number;
  faceless: number;
  duplicates: number;
  failed: Failure[];
  names: NameReport[];
  /** The characters of a cast, each with the reason if they got no reference. Portraits are in none of the counts. */
  references: { label: string | null; problem: string | null }[];
}

export function describeReferences({ references }: CollectResult): string[] {
  return [...new Set(references.map(({ problem }) => problem))].map((problem) => {
    const some = references.filter((one) => one.problem === problem);
    return problem === null
      ? `${counted(some.length, 'name has', 'names have')} a portrait as a reference.`
      : `No reference for ${some.map(({ label }) => label).join(', ')}: ${problem}.`;
  });
}

export interface Tag {
  tag: string;
  /** The tag as a person would write it. Searching for it gives the tag again. */
  name: string;
  pictures: number | null;
  /** For a Wikidata id, who that is. */
  about?: string;
}

export interface TagChoice extends Tag {
  /** Who else the name could mean, likeliest first. */
  runnersUp: Tag[];
  /** Their tags alone. */
  others: string[];
}

export function choiceOf(chosen: Tag, runnersUp: Tag[]): TagChoice {
  return { ...chosen, runnersUp, others: runnersUp.map(({ tag }) => tag) };
}

export function tagText({ tag, pictures, about }: Tag): string {
  const detail = pictures ? counted(pictures, 'post') : about;
  return detail ? `${tag} (${detail})` : tag;
}

export interface Cast {
  series: string;
  /** The series' titles, in English and in romaji. */
  titles: string[];
  /** The seasons that were read. */
  entries: string[];
  /** There are more characters than may be asked for. */
  isPartial: boolean;
  characters: Character[];
  names: string[];
}

export function describeCast({ names, entries, isPartial }: Cast): string {
  return `${counted(names.length, 'name')} from ${entries.join('; ')}${isPartial ? '. The cast has more' : ''}`;
}

export function gained(report: Tally & { goal: Goal }): number {
  return report.goal === 'faces' ? report.usable : report.added;
}

const quotedName = /(?<=^|[,，、;])\s*"([^"]*)"\s*(?=[,，、;]|$)/;
const separator = /[,，、;](?! ?(?:jr|sr)\b)/i;

export function lineFor({ label, query }: Name): string {
  return query ? `${label} = ${query}` : separator.test(label) ? `"${label}"` : label;
}

/** Reads `Label` or `Label = search words`. Blank and repeated names are dropped. */
export function parseNames(lines: string[]): Name[] {
  const names = new Map<string, Name>();
  for (const line of lines) {
    const [label = '', ...words] = line.split(' = ').map((part) => part.normalize('NFC').trim());
    const query = words.join(' = ').trim();
    const name = query ? { label, query } : { label };
    if (label) names.set(lineFor(name), name);
  }
  return [...names.values()];
}

/** Lines and commas both part names, except in quotes and on a line with search words. */
export function typedNames(text: string): Name[] {
  const split = (line: string) =>
    line.split(quotedName).flatMap((part, at) => (at % 2 ? part : part.split(separator)));
  return parseNames(text.split('\n').flatMap((line) => (line.includes(' = ') ? line : split(line))));
}

export const wikidataId = /^Q\d+$/;

/** The words for a source that searches text, which can do nothing with an id, nor with a tag's underscores. */
export function searchWords({ label, query }: Name, extraWords = ''): string {
  return `${query && !wikidataId.test(query) ? query.replaceAll('_', ' ') : label} ${extraWords}`.trim();
}

export function describeTally({ added, faceless, copies, duplicates, failed }: Tally): string {
  const parts = [
    `${counted(added, 'picture')} added`,
    faceless > 0 && `${faceless} with no face`,
    copies > 0 && counted(copies, 'near-duplicate'),
    duplicates > 0 && `${duplicates} already here`,
    failed > 0 && `${failed} failed`,
  ];
  return parts.filter(Boolean).join(', ');
}

function explainShortfall(report: NameReport): string | null {
  const { ending, added, duplicates, failed, postponed, maxTries, problems } = report;
  if (ending === null || ending === 'reached') return null;
  if (ending === 'paused' && postponed > 0)
    return `A site asked Faceset to slow down, so ${counted(postponed, 'download')} must wait. Resume later.`;
  if (ending === 'paused' && problems.length === 0)
    return 'Most of the pictures could not be reached. Check that you are online, then resume.';
  if (added + duplicates === 0 && failed > 0) return 'Pictures were found, but none could be downloaded.';
  if (ending === 'bound') return `Stopped at the bound of ${counted(maxTries, 'download')}.`;
  return problems.length === 0 ? 'There were no more pictures to be found.' : null;
}

/** What went wrong for a name, and why it got less than was wanted. Never empty when it did. */
export function notesOn(report: NameReport): string[] {
  const shortfall = explainShortfall(report);
  return [
    ...report.problems.map(({ message }) => message),
    ...report.remarks,
    ...(shortfall ? [shortfall] : []),
  ];
}
