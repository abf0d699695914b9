import { serviceTitles } from '../../../shared/collect.ts';
import type { Cast, CastSourceId, SourceId, Tag, TagSourceId } from '../../../shared/collect.ts';
import { orExplain, WebProblem } from '../problems.ts';
import { aniListCast } from './anilist.ts';
import { bing } from './bing.ts';
import { commons } from './commons.ts';
import { completeDanbooruTag, danbooru, danbooruCast } from './danbooru.ts';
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

const casts = { anilist: aniListCast, danbooru: danbooruCast };

export function castOf(session: Session, search: string, from: CastSourceId = 'anilist'): Promise<Cast> {
  const finding = casts[from](session, search).then((cast) => {
    const [series = search] = cast.titles;
    if (cast.characters.length === 0) throw new WebProblem('no-results', `for the cast of "${series}"`);
    return { ...cast, series, names: cast.characters.map(({ label }) => label) };
  });
  return orExplain(serviceTitles[from], finding);
}
