import { shallowRef, watch } from 'vue';
import type { OutputOf } from '../../../main/api/calls/index.ts';
import { call } from '../../api/client.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useNotices } from '../../stores/notices.ts';
import { useWords } from '../../stores/words.ts';

export type ListedModel = OutputOf<'models.list'>[number];
export type OfferedModel = OutputOf<'models.catalogue'>[number];

/** The models on this computer, which all projects share, and those that can be added by name. */
export function useModelList() {
  const [jobs, notices, words] = [useJobs(), useNotices(), useWords()];
  const models = shallowRef<ListedModel[]>([]);
  const catalogue = shallowRef<OfferedModel[]>([]);

  async function refresh(): Promise<void> {
    [models.value, catalogue.value] = await Promise.all([call('models.list'), call('models.catalogue')]);
    await words.refresh();
  }
  // A download goes on after its dialog has closed.
  watch(() => jobs.activeOfKind('add-model')?.id, refresh, { immediate: true });

  async function remove({ id, title }: { id: string; title: string }): Promise<void> {
    await call('models.remove', { id });
    await refresh();
    notices.show(`Removed ${title}`);
  }

  return { models, catalogue, refresh, remove };
}
