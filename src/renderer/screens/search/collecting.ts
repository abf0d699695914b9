import { defineStore } from 'pinia';
import { computed, reactive, shallowRef, watch } from 'vue';
import { describeReferences, type CollectResult, type NameReport } from '../../../shared/collect.ts';
import type { JobHandle } from '../../../shared/jobs.ts';
import { counted } from '../../../shared/text.ts';
import { call } from '../../api/client.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useNotices } from '../../stores/notices.ts';
import { useProject } from '../../stores/project.ts';

/** The running or last search, and those that wait to be resumed. It outlives the screen. */
export const useCollecting = defineStore('collecting', () => {
  const [jobs, project, notices, navigation] = [useJobs(), useProject(), useNotices(), useNavigation()];
  const job = computed(() => jobs.activeOfKind('collect'));
  const reports = shallowRef<NameReport[]>([]);
  /** What the last job did beside its names. */
  const summary = shallowRef<string[]>([]);
  const paused = shallowRef<{ label: string | null }[]>([]);
  /** Labels for which the sources had no more. */
  const exhausted = reactive(new Set<string>());

  const show = { title: 'Show', run: () => navigation.go('search') };

  async function findPaused(): Promise<void> {
    paused.value = project.summary ? await call('collect.paused') : [];
  }

  async function run(starting: JobHandle<CollectResult>): Promise<void> {
    const result = await jobs.runJob(starting);
    await findPaused();
    if (!result || navigation.screenId === 'search') return;
    if (result.names.length === 0) notices.show(summary.value.join(' '), show);
    else if (result.added > 0) notices.show(`The search added ${counted(result.added, 'picture')}`, show);
    else notices.showError('The search added no pictures. Collect says why.');
  }

  async function resume(): Promise<void> {
    paused.value = [];
    navigation.go('search');
    await run(await call('collect.resume'));
  }

  async function discard(): Promise<void> {
    await call('collect.discard');
    await findPaused();
  }

  // Also follows downloads that began elsewhere, such as a picture dragged from a browser.
  watch(
    () => [...jobs.jobs.values()].findLast(({ kind }) => kind === 'collect'),
    (latest) => {
      const result = latest?.result as CollectResult | undefined;
      const names = result?.names ?? latest?.live;
      if (!names) return;
      summary.value = result ? describeReferences(result) : [];
      if (result?.names.length === 0 && !summary.value[0])
        summary.value = ['Nothing was short, so nothing was searched for.'];
      reports.value = names as NameReport[];
      for (const { label, ending } of reports.value)
        if (label !== null && ending) exhausted[ending === 'short' ? 'add' : 'delete'](label);
    },
  );
  // A search also stops without `run` hearing of it, when the engine restarts.
  watch(() => job.value?.id, findPaused);

  watch(
    () => project.summary?.folder,
    async () => {
      reports.value = summary.value = [];
      exhausted.clear();
      await findPaused();
      if (paused.value.length > 0 && navigation.screenId !== 'search')
        notices.show('A web search was left unfinished', { title: 'Resume', run: resume });
    },
    { immediate: true },
  );

  return { job, reports, summary, paused, exhausted, run, resume, discard, findPaused };
});
