import { defineStore } from 'pinia';
import { computed, reactive, ref } from 'vue';
import { call } from '../api/client.ts';
import { useCollecting } from '../screens/search/collecting.ts';
import { useSearchForm } from '../screens/search/form.ts';
import { useAdding } from '../stores/adding.ts';
import { useFaceEdits } from '../stores/face-edits.ts';
import { useJobs } from '../stores/jobs.ts';
import { useNavigation, type ScreenId } from '../stores/navigation.ts';
import { useNotices } from '../stores/notices.ts';
import { useProject } from '../stores/project.ts';
import { nextStep, type Step } from './steps.ts';

const screenOf: Record<Step['id'], ScreenId> = {
  start: 'search',
  footage: 'add',
  closer: 'overview',
  draw: 'review',
  name: 'groups',
  tidy: 'tidy',
  answer: 'unsure',
  collect: 'search',
  export: 'export',
};

/** The step that the overview and the top bar offer, and the way to take any step. */
export const useNextStep = defineStore('next-step', () => {
  const [project, navigation, jobs, edits] = [useProject(), useNavigation(), useJobs(), useFaceEdits()];
  const [collecting, form] = [useCollecting(), useSearchForm()];
  const [adding, notices] = [useAdding(), useNotices()];
  const stock = computed(
    () => `${project.summary?.folder} ${project.summary?.counts.faces} ${project.target}`,
  );
  /** Collecting more is not offered twice for the same faces. */
  const stockWhenCollected = ref('');
  const lookedAt = reactive(new Set<string>());

  const canHaveMore = (label: string): boolean =>
    stockWhenCollected.value !== stock.value &&
    !lookedAt.has(`${project.summary?.folder} ${label}`) &&
    !collecting.exhausted.has(label);
  const step = computed(() => project.summary && nextStep(project.summary, canHaveMore));
  const isWaiting = computed(
    () => jobs.areFacesArriving || ['tidy', 'look-closer'].some((kind) => jobs.activeOfKind(kind)),
  );
  const isOnScreen = computed(() => step.value && screenOf[step.value.id] === navigation.screenId);

  async function lookCloser(labelIds: number[]): Promise<void> {
    for (const labelId of labelIds) {
      lookedAt.add(`${project.summary?.folder} ${project.labelName(labelId)}`);
      const result = await jobs.runJob(call('video.lookCloser', { labelId }));
      if (!result) return;
      for (const { source, reason } of result.failed) notices.showError(`${source}: ${reason}`);
    }
    await edits.tidy();
  }

  async function take(id: Step['id']): Promise<void> {
    if (id === 'footage') return adding.choose('folders', { labels: false });
    if (id === 'closer')
      return lookCloser(
        project.labels.filter(({ name }) => step.value?.labels?.includes(name)).map(({ id }) => id),
      );
    if (id === 'draw') return navigation.review({ list: 'faceless' });
    if (id === 'collect') {
      form.offerTopUp(step.value?.labels);
      stockWhenCollected.value = stock.value;
    }
    navigation.go(screenOf[id]);
    if (id === 'tidy') await edits.tidy();
  }

  return { step, isWaiting, isOnScreen, take, lookCloser };
});
