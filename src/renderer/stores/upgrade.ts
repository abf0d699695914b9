import { computedAsync, whenever } from '@vueuse/core';
import { defineStore } from 'pinia';
import { computed, watch } from 'vue';
import { call } from '../api/client.ts';
import { useJobs } from './jobs.ts';
import { useNavigation } from './navigation.ts';
import { useNotices } from './notices.ts';
import { useRemembered } from './preferences.ts';
import { useProject } from './project.ts';

/** The newer default models that the open project could change to. */
export const useUpgrade = defineStore('upgrade', () => {
  const [project, navigation, notices, jobs] = [useProject(), useNavigation(), useNotices(), useJobs()];
  const models = computed(() => {
    const { folder, settings } = project.summary ?? {};
    const isOnShow = folder !== undefined && folder === navigation.folder;
    return isOnShow ? JSON.stringify([folder, settings?.detector, settings?.embedder]) : '';
  });
  const newer = computedAsync(() => (models.value ? call('upgrade.available') : []), []);
  const titles = computed(() => newer.value.map(({ title }) => title).join(' and '));

  /** A line for each project that has said no, with the models that it kept. */
  const declined = useRemembered<string>('upgrade.declined', '');
  const isDeclined = computed(() => declined.value.split('\n').includes(models.value));

  function decline(): void {
    declined.value += `${models.value}\n`;
    notices.show('You can upgrade later under Tools, in Models');
  }

  async function start(): Promise<void> {
    const started = await call('upgrade.start');
    await project.refresh();
    await jobs.runJob(started);
    if (jobs.jobs.get(started.jobId)?.state === 'finished') notices.show('The project has been upgraded');
  }

  // A project opens where it was left, which may be far from the offer.
  const isOfferOnShow = computed(() => ['overview', 'models'].includes(navigation.screenId));
  let pointer = 0;
  watch(titles, () => {
    notices.dismiss(pointer);
    if (titles.value && !isDeclined.value && !isOfferOnShow.value)
      pointer = notices.offer('Newer models are available', {
        title: 'Show',
        run: () => navigation.go('overview'),
      });
  });
  whenever(isOfferOnShow, () => notices.dismiss(pointer));

  return { titles, isDeclined, decline, start };
});
