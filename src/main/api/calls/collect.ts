import { z } from 'zod';
import {
  castSourceIds,
  contactPreference,
  goals,
  mostWanted,
  sourceIds,
  tagSourceIds,
  type CollectResult,
} from '../../../shared/collect.ts';
import { googleProblems, mostGoogleHits } from '../../../shared/google-images.ts';
import type { JobHandle } from '../../../shared/jobs.ts';
import type { Web } from '../../collect/net/web.ts';
import { deleteSearches, labelOf, pausedSearches, wordingOf, type Search } from '../../collect/searches.ts';
import { unwatched } from '../../jobs/control.ts';
import { engineCall, projectCall } from '../call.ts';
import type { Engine } from '../engine.ts';
import { readPreferences } from '../preferences.ts';
import { nothing } from '../schemas.ts';

const words = z.string().trim().max(300);
const googleOutcome = z.object({
  hits: z.array(z.object({ url: z.string(), page: z.string().nullish() })).max(mostGoogleHits),
  problem: z.enum(googleProblems).nullable(),
});
const name = z.object({ label: words.min(1), query: words.min(1).optional() });
const wantedName = name.extend({
  wanted: z.int().min(1).max(mostWanted).optional(),
  google: googleOutcome.optional(),
});
const cast = z.object({
  titles: z.array(words),
  characters: z.array(name.extend({ portrait: z.string().optional() })),
});
const pasted = z.object({ text: z.string() });
const address = z.string().trim().min(1);
const listedUrl = z.union([
  address.transform((url) => ({ url })),
  z.object({ url: address, label: z.string().nullish() }),
]);

// The HTTP client and the parsers load only when someone collects.
const loadPlans = () => import('../../collect/plan.ts');
const loadSources = () => import('../../collect/sources/index.ts');
const loadLists = () => import('../../collect/lists.ts');

/** One for each engine, so that a rate limit holds across jobs and projects. */
const webs = new WeakMap<Engine, Web>();

async function webOf(engine: Engine): Promise<Web> {
  const { Web } = await import('../../collect/net/web.ts');
  if (!webs.has(engine)) webs.set(engine, new Web(process.env));
  const web = webs.get(engine)!;
  web.introduce(z.string().catch('').parse(readPreferences().view[contactPreference]));
  return web;
}

function startCollecting(
  engine: Engine,
  title: string,
  plan: () => Search[] | Promise<Search[]>,
): JobHandle<CollectResult> {
  const workspace = engine.requireWorkspace();
  return workspace.jobs.start({ kind: 'collect', title }, async (control) => {
    const { collect } = await import('../../collect/collect.ts');
    return collect(workspace, await webOf(engine), await plan(), control);
  });
}

export const collectCalls = {
  'collect.search': projectCall(
    z.object({
      names: z.array(wantedName).min(1),
      sources: z.array(z.enum(sourceIds)).min(1),
      goal: z.enum(goals).optional(),
      topUp: z.boolean().optional(),
      cast: cast.optional(),
      extraWords: words.optional(),
      maxTries: z.int().positive().optional(),
    }),
    ({ project }, request, engine) =>
      startCollecting(engine, 'Searching the web', async () =>
        (await loadPlans()).planSearches(project, request),
      ),
  ),

  'collect.addCast': projectCall(cast, ({ project }, cast, engine) =>
    startCollecting(engine, 'Adding a cast', async () =>
      (await loadPlans()).planSearches(project, { names: [], sources: [], cast }),
    ),
  ),

  'collect.wording': projectCall(z.object({ label: words.min(1) }), ({ project }, { label }) =>
    wordingOf(project, label),
  ),

  'collect.urls': projectCall(
    z.object({ urls: z.array(listedUrl).min(1), label: z.string().optional() }),
    (workspace, { urls, label }, engine) =>
      startCollecting(engine, 'Downloading pictures', async () =>
        (await loadPlans()).planUrls(workspace.project, urls, label),
      ),
  ),

  'collect.paused': projectCall(nothing, async ({ project }) => {
    const paused = pausedSearches(project);
    if (paused.length === 0) return [];
    const stock = new (await import('../../collect/stock.ts')).Stock(project);
    return paused
      .filter((search) => stock.lacks(search) > 0)
      .map((search) => ({ label: labelOf(project, search) }));
  }),

  'collect.resume': projectCall(nothing, (workspace, _input, engine) =>
    startCollecting(engine, 'Searching the web', () => pausedSearches(workspace.project)),
  ),

  'collect.discard': projectCall(nothing, ({ project }) => deleteSearches(project, pausedSearches(project))),

  'collect.decodeList': engineCall(
    z.object({ name: z.string(), base64: z.string() }),
    async (_engine, { name, base64 }) => (await loadLists()).decodeList(name, Buffer.from(base64, 'base64')),
  ),

  'collect.namesIn': engineCall(pasted, async (_engine, { text }) => (await loadLists()).namesIn(text)),

  'collect.urlsIn': engineCall(pasted, async (_engine, { text }) => (await loadLists()).urlsIn(text)),

  'collect.tags': engineCall(
    z.object({ source: z.enum(tagSourceIds), text: words.min(1) }),
    async (engine, { source, text }) =>
      (await loadSources()).completeTag({ web: await webOf(engine), signal: unwatched.signal }, source, text),
  ),

  'collect.cast': engineCall(
    z.object({ series: words.min(1), from: z.enum(castSourceIds).optional() }),
    async (engine, { series, from }) =>
      (await loadSources()).castOf({ web: await webOf(engine), signal: unwatched.signal }, series, from),
  ),
};
