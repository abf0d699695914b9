import { shallowRef } from 'vue';
import type { InputOf } from '../../../main/api/calls/index.ts';
import { call } from '../../api/client.ts';
import { useLiveQuery } from '../../composables/live-query.ts';
import { useProject } from '../../stores/project.ts';

/** Enough to fill any window, so that a long list paints before all of it has arrived. */
const firstPage = 600;

/** `shown` in its order, followed by whatever else `fresh` holds. */
export function appendNew(shown: number[], fresh: number[]): number[] {
  // A Set of 200,000 ids takes long enough to make scrolling stutter.
  const known = new Uint8Array(shown.reduce((highest, id) => Math.max(highest, id), 0) + 1);
  for (const id of shown) known[id] = 1;
  const added = fresh.filter((id) => !known[id]);
  return added.length > 0 ? shown.concat(added) : shown;
}

/**
 * The ids that a question yields, kept current. While `isInUse`, a job may only add to the end,
 * so nothing moves under the pointer; the true order returns with the next edit or question.
 */
export function useSteadyIds(question: () => InputOf<'faces.ids'>, isInUse: () => boolean) {
  const project = useProject();
  const ids = shallowRef<number[]>();
  let answered = '';

  useLiveQuery(question, async (input) => {
    const asked = JSON.stringify([input, project.editRevision]);
    if (!ids.value) {
      const page = await call('faces.ids', { ...input, limit: firstPage });
      // A selection from elsewhere may lie beyond the first page, and must not be dropped for that.
      if (page.length < firstPage || !isInUse()) ids.value = page;
    }
    const fresh = await call('faces.ids', input);
    ids.value = ids.value && asked === answered && isInUse() ? appendNew(ids.value, fresh) : fresh;
    answered = asked;
  });
  return ids;
}
