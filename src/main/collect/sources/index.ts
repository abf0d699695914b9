import {
  serviceTitles,
  type Cast,
  type SourceId,
  type Tag,
  type TagSourceId,
} from '../../../shared/collect.ts';
import { orExplain, WebProblem } from '../problems.ts';
import { findCast } from './anilist.ts';
import { bing } from './bing.ts';
import { commons } from './commons.ts';
import { completeDanbooruTag, danbooru } from './danbooru.ts';
import { openverse } from './openverse.ts';
import { completeSafebooruTag, safebooru } from './safebooru.ts';
import type { Session, Source } from './source.ts';

/** The desktop app reads Google's results in a window and hands them in, so this is reached only without it. */
const google: Source = () => Promise.reject(new WebProblem('needs-desktop'));

export const sources: Record<SourceId, Source> = { bing, google, danbooru, safebooru, commons, openverse };

const completers = { danbooru: completeDanbooruTag, safebooru: completeSafebooruTag };

export function completeTag(session: Session, source: TagSourceId, text: string): Promise<Tag[]> {
  return orExplain(serviceTitles[source], completers[source](session, text));
}

export function castOf(session: Session, series: string): Promise<Cast> {
  return orExplain(serviceTitles.anilist, findCast(session, series));
}
