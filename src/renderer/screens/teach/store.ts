import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import {
  teachSettings,
  usualLearningRates,
  usualMargin,
  type Curves,
  type TeachReport,
} from '../../../shared/learn.ts';
import { call } from '../../api/client.ts';
import { announceSaved, chooseParent } from '../../composables/saving.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useNotices } from '../../stores/notices.ts';

/** The settings outlive the screen, so that one can look elsewhere during training. */
export const useTeaching = defineStore('teaching', () => {
  const [jobs, notices, navigation] = [useJobs(), useNotices(), useNavigation()];
  const settings = ref(teachSettings());
  const search = ref(false);
  const job = computed(() => jobs.activeOfKind('teach'));
  const curves = computed(() => job.value?.live as Curves | undefined);

  // A margin belongs to its loss, and a learning rate to its optimiser.
  watch(
    () => settings.value.loss,
    (loss) => (settings.value.margin = usualMargin(loss)),
  );
  watch(
    () => settings.value.optimiser,
    (name) => (settings.value.learningRate = usualLearningRates[name]),
  );

  function announce(report: TeachReport | undefined): void {
    if (report && navigation.screenId !== 'teach')
      notices.show(report.adopted ? 'The taught projection is now in use' : 'Teaching has finished', {
        title: 'Show',
        run: () => navigation.go('teach'),
      });
  }

  async function start(): Promise<void> {
    if (!job.value)
      announce(await jobs.runJob(call('teach.start', { settings: settings.value, search: search.value })));
  }

  async function resume(): Promise<void> {
    announce(await jobs.runJob(call('teach.start', { resume: true })));
  }

  async function drop(): Promise<void> {
    const id = await call('teach.drop');
    if (id !== null)
      notices.show('Back to the untaught vectors', {
        title: 'Undo',
        run: () => call('teach.restore', { id }),
      });
  }

  async function exportModel(last: boolean): Promise<void> {
    const place = await chooseParent('Export the model into');
    if (place) announceSaved((await call('teach.export', { ...place, last })).file);
  }

  return { settings, search, job, curves, start, resume, drop, exportModel };
});
