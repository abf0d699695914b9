import { computed } from 'vue';
import { call } from '../api/client.ts';
import { useLiveQuery } from './live-query.ts';

/** The faces with these ids, kept current. Meant for a screenful. */
export function useFaceDetails(ids: () => number[]) {
  const faces = useLiveQuery(ids, (ids) => call('faces.get', { ids }));
  return computed(() => new Map(faces.value?.map((face) => [face.id, face])));
}
