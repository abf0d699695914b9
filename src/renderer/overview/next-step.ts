import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import { useCollecting } from '../screens/search/collecting.ts';
import { useSearchForm } from '../screens/search/form.ts';
import { useFaceEdits } from '../stores/face-edits.ts';
import { useJobs } from '../stores/jobs.ts';
import { useNavigation, type ScreenId } from '../stores/navigation.ts';
import { useProject } from '../stores/project.ts';
import { nextStep, type Step } from './steps.ts';

const screenOf: Record<Step['id'], ScreenId> = {
  start: 'search',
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
  const stock = computed(
    () => `${project.summary?.folder} ${project.summary?.counts.faces} ${project.target}`,
  );
  /** Collecting more is not offered twice for the same faces. */
  const stockWhenCollected = ref('');

  const canHaveMore = (label: string): boolean =>
    stockWhenCollected.value !== stock.value && !collecting.exhausted.has(label);
  const step = computed(() => project.summary && nextStep(project.summary, canHaveMore));
  const isWaiting = computed(() => jobs.areFacesArriving || jobs.activeOfKind('tidy') !== undefined);
  const isOnScreen = computed(() => step.value && screenOf[step.value.id] === navigation.screenId);

  async function take(id: Step['id']): Promise<void> {
    if (id === 'draw') return navigation.review({ list: 'faceless' });
    if (id === 'collect') {
      form.offerTopUp(step.value?.labels);
      stockWhenCollected.value = stock.value;
    }
    navigation.go(screenOf[id]);
    if (id === 'tidy') await edits.tidy();
  }

  return { step, isWaiting, isOnScreen, take };
});
