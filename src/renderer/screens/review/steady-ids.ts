import { shallowRef } from 'vue';
import type { FaceFilter, FaceSort } from '../../../shared/project.ts';
import { call } from '../../api/client.ts';
import { useLiveQuery } from '../../composables/live-query.ts';
import { useProject } from '../../stores/project.ts';
import { useWords } from '../../stores/words.ts';

export type Order = FaceSort | 'likeness';

/** Enough to fill any window, so that a long list paints before all of it has arrived. */
const firstPage = 600;

/** `shown` in its order, followed by whatever else `fresh` holds. */
function appendNew(shown: number[], fresh: number[]): number[] {
  // A Set of 200,000 ids takes long enough to make scrolling stutter.
  const known = new Uint8Array(shown.reduce((highest, id) => Math.max(highest, id), 0) + 1);
  for (const id of shown) known[id] = 1;
  const added = fresh.filter((id) => !known[id]);
  return added.length > 0 ? shown.concat(added) : shown;
}

/**
 * The ids that pass a filter, kept current. While `isInUse`, a job may only add to the end,
 * so nothing moves under the pointer; the true order returns with the next edit.
 */
export function useSteadyIds(filter: FaceFilter, sort: Order, isInUse: () => boolean) {
  const [project, words] = [useProject(), useWords()];
  const ids = shallowRef<number[]>();
  let answeredAt = -1;

  // Every edit shifts the likenesses a little, so faces keep the place that they were first shown in.
  const places = new Map<number, number>();
  async function inOrder(): Promise<number[]> {
    if (sort !== 'likeness') return call('faces.ids', { filter, sort });
    const fresh = await call('faces.byLikeness', { filter });
    for (const id of fresh) if (!places.has(id)) places.set(id, places.size);
    return fresh.sort((a, b) => places.get(a)! - places.get(b)!);
  }

  useLiveQuery(
    () => null,
    async () => {
      const askedAt = project.editRevision;
      if (!ids.value && sort !== 'likeness' && !words.isSearching) {
        const page = await call('faces.ids', { filter, sort, limit: firstPage });
        // A selection from elsewhere may lie beyond the first page, and must not be dropped for that.
        if (page.length < firstPage || !isInUse()) ids.value = page;
      }
      const fresh = await words.narrow(await inOrder());
      ids.value = ids.value && askedAt === answeredAt && isInUse() ? appendNew(ids.value, fresh) : fresh;
      answeredAt = askedAt;
    },
  );
  return ids;
}
