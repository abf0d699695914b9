import { defaultSources, defaultWanted, describeCast, parseNames } from '../../shared/collect.ts';
import type { CastSourceId, CollectResult, SourceId } from '../../shared/collect.ts';
import type { JobControl } from '../jobs/control.ts';
import { labelNamed, listLabels } from '../project/labels.ts';
import type { Project } from '../project/project.ts';
import type { Workspace } from '../project/workspace.ts';
import { collect } from './collect.ts';
import { namesInFile, urlsInFile, type Say } from './lists.ts';
import { Web } from './net/web.ts';
import { planSearches, planUrls } from './plan.ts';
import { pausedSearches } from './searches.ts';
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
  castFrom?: CastSourceId;
  referencesOnly?: boolean;
  with?: string;
  label?: string;
  encoding?: string;
  contact?: string;
  resume?: boolean;
  /** Is told how a list was read, before any search starts. */
  say: Say;
}

async function plan(project: Project, session: Session, keywords: string[], options: CollectOptions) {
  const { topUp, label, names: file, limit, encoding, say } = options;
  const source = options.source ?? defaultSources[project.settings.kind];
  if (options.resume) return pausedSearches(project);
  if (source.some((name) => name === 'urls')) {
    const lists = keywords.map(async (word) =>
      /^[a-z][a-z\d+.-]+:/i.test(word) ? [{ url: word }] : urlsInFile(word, encoding, say),
    );
    return planUrls(project, (await Promise.all(lists)).flat().slice(0, limit), label);
  }
  const request = {
    sources: source.filter((name) => name !== 'urls'),
    goal: options.untilFaces ? 'faces' : 'pictures',
    extraWords: options.with,
    maxTries: options.maxTries,
  } as const;
  if (topUp && !file && !options.cast) {
    const labels =
      keywords.length > 0 ? keywords.map((name) => labelNamed(project, name)) : listLabels(project);
    return planSearches(project, { ...request, topUp, names: labels.map(({ name }) => ({ label: name })) });
  }
  const listed = file === undefined ? [] : await namesInFile(file, encoding, say);
  const cast = options.cast === undefined ? undefined : await castOf(session, options.cast, options.castFrom);
  if (cast) say(`${describeCast(cast)}.`);
  const names = [
    ...(label === undefined ? parseNames(keywords) : keywords.map((query) => ({ label, query }))),
    ...listed,
    ...(options.referencesOnly ? [] : (cast?.characters ?? [])),
  ].map((name) => ({ ...name, wanted: topUp ? undefined : (limit ?? defaultWanted) }));
  return planSearches(project, { ...request, names, cast });
}

export async function collectFromArguments(
  workspace: Workspace,
  keywords: string[],
  options: CollectOptions,
  control: JobControl,
): Promise<CollectResult> {
  const web = new Web(process.env);
  web.introduce(options.contact);
  const searches = await plan(workspace.project, { web, signal: control.signal }, keywords, options);
  return collect(workspace, web, searches, control);
}
