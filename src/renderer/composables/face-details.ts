import { computed } from 'vue';
import { useLiveCall } from './live-query.ts';

/** The faces with these ids, kept current. Meant for a screenful. */
export function useFaceDetails(ids: () => number[]) {
  const faces = useLiveCall('faces.get', () => ({ ids: ids() }));
  return computed(() => new Map(faces.value?.map((face) => [face.id, face])));
}
