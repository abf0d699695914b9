import {
  defaultWanted,
  parseNames,
  underTarget,
  type CollectResult,
  type ListedUrl,
  type SourceId,
  type WantedName,
} from '../../shared/collect.ts';
import type { JobControl } from '../jobs/control.ts';
import { labelNamed, listLabels } from '../project/labels.ts';
import type { Project } from '../project/project.ts';
import type { Workspace } from '../project/workspace.ts';
import { collect } from './collect.ts';
import { namesInFile, urlsInFile, type Say } from './lists.ts';
import { Web } from './net/web.ts';
import { planSearches, planUrls } from './plan.ts';
import { resumeCollecting, takeUpPausedSearches } from './resume.ts';
import type { Search } from './searches.ts';
import { castOf } from './sources/index.ts';
import type { Session } from './sources/source.ts';

/** The options of `faceset collect`. */
export interface CollectOptions {
  source?: (SourceId | 'urls')[];
  limit?: number;
  untilFaces?: boolean;
  topUp?: boolean;
  maxTries?: number;
  names?: string;
  cast?: string;
  with?: string;
  label?: string;
  encoding?: string;
  contact?: string;
  resume?: boolean;
  /** Is told how a list was read, before any search starts. */
  say?: Say;
}

async function listedUrls(
  words: string[],
  { encoding, limit, say = () => undefined }: CollectOptions,
): Promise<ListedUrl[]> {
  const lists = words.map(async (word) =>
    /^[a-z][a-z\d+.-]+:/i.test(word) ? [{ url: word }] : urlsInFile(word, encoding, say),
  );
  return (await Promise.all(lists)).flat().slice(0, limit);
}

function namesToTopUp(project: Project, keywords: string[]): WantedName[] {
  const chosen = keywords.map((keyword) => labelNamed(project, keyword).id);
  const labels = listLabels(project).filter(({ id }) => chosen.length === 0 || chosen.includes(id));
  return underTarget(labels, project.settings.target);
}

async function namesToSearch(
  session: Session,
  keywords: string[],
  options: CollectOptions,
): Promise<WantedName[]> {
  const { label, names, cast, encoding, limit: wanted = defaultWanted, say = () => undefined } = options;
  return [
    ...(label === undefined ? parseNames(keywords) : keywords.map((query) => ({ label, query }))),
    ...(names === undefined ? [] : await namesInFile(names, encoding, say)),
    ...(cast === undefined ? [] : parseNames((await castOf(session, cast)).names)),
  ].map((name) => ({ ...name, wanted }));
}

async function plan(
  workspace: Workspace,
  session: Session,
  keywords: string[],
  options: CollectOptions,
): Promise<Search[]> {
  const { project } = workspace;
  const { source = [], topUp } = options;
  if (options.resume) {
    resumeCollecting(workspace);
    return takeUpPausedSearches(project);
  }
  if (source.includes('urls')) return planUrls(project, await listedUrls(keywords, options), options.label);
  return planSearches(project, {
    names: topUp ? namesToTopUp(project, keywords) : await namesToSearch(session, keywords, options),
    sources: source.filter((name) => name !== 'urls'),
    goal: topUp || options.untilFaces ? 'faces' : 'pictures',
    extraWords: options.with,
    series: options.cast,
    maxTries: options.maxTries,
  });
}

export async function collectFromArguments(
  workspace: Workspace,
  keywords: string[],
  options: CollectOptions,
  control: JobControl,
): Promise<CollectResult> {
  const web = new Web(process.env);
  web.introduce(options.contact);
  const searches = await plan(workspace, { web, signal: control.signal }, keywords, options);
  return collect(workspace, web, searches, control);
}
