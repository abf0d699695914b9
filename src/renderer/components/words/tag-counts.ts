import { call } from '../../api/client.ts';
import { useLiveQuery } from '../../composables/live-query.ts';

const mostCounted = 5000;

/** The tags among some faces, kept current. Of very many faces, an even sample is counted. */
export function useTagCounts(faceIds: () => number[]) {
  return useLiveQuery(faceIds, async (all) => {
    const step = Math.ceil(all.length / mostCounted);
    const ids = all.filter((_, at) => at % step === 0);
    return { tags: await call('tags.count', { ids }), among: ids.length, isExact: step <= 1 };
  });
}
