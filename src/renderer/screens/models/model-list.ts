import { shallowRef, watch } from 'vue';
import type { OutputOf } from '../../../main/api/calls/index.ts';
import { call } from '../../api/client.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useNotices } from '../../stores/notices.ts';

export type ListedModel = OutputOf<'models.list'>[number];
export type OfferedModel = OutputOf<'models.catalogue'>[number];

/** The models on this computer, which all projects share, and those of the catalogue that are not here yet. */
export function useModelList() {
  const [jobs, notices] = [useJobs(), useNotices()];
  const models = shallowRef<ListedModel[]>([]);
  const offered = shallowRef<OfferedModel[]>([]);

  async function refresh(): Promise<void> {
    const [listed, catalogue] = await Promise.all([call('models.list'), call('models.catalogue')]);
    models.value = listed;
    offered.value = catalogue.filter(({ addedAs }) => !addedAs);
  }
  // A download goes on after its dialog has closed.
  watch(() => jobs.activeOfKind('add-model')?.id, refresh, { immediate: true });

  async function remove({ id, title }: ListedModel): Promise<void> {
    await call('models.remove', { id });
    await refresh();
    notices.show(`Removed ${title}`);
  }

  return { models, offered, refresh, remove };
}
