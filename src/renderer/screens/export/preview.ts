import { computed, ref, shallowRef, watch } from 'vue';
import type { ExportPreview } from '../../../main/export/plan/tasks.ts';
import type { ExportSettings } from '../../../shared/export.ts';
import { call } from '../../api/client.ts';
import { useLiveQuery } from '../../composables/live-query.ts';
import { oneAtATime } from '../../api/one-at-a-time.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useProject } from '../../stores/project.ts';
import { useExport } from './store.ts';

/** The settings that change what crops look like. */
const looks = [
  'framing',
  'size',
  'resolution',
  'margin',
  'lift',
  'level',
  'square',
  'padding',
  'encoding',
  'quality',
  'augment',
];
/** The settings that change no count and no warning. */
const uncounted = ['lift', 'level', 'encoding', 'quality', 'augment', 'caption', 'triplets'];

function countingPart(settings: ExportSettings): string {
  const counting = Object.keys(settings).filter((name) => !uncounted.includes(name));
  return JSON.stringify(settings, counting);
}

/** What the export will do, kept in step with the settings and the labels. */
export function usePreview() {
  const [store, project, jobs] = [useExport(), useProject(), useJobs()];
  const preview = shallowRef<ExportPreview>();
  const isCurrent = ref(false);
  const job = computed(() => jobs.activeOfKind('export-preview'));

  const choices = computed(() => countingPart(store.applied));
  // Not every change by a job: the preview's own searches store results, and would ask for it again.
  const faceCount = computed(() =>
    project.labels.reduce((all, label) => all + label.suggested + label.confirmed, 0),
  );
  const refresh = oneAtATime(async () => {
    const asked = choices.value;
    const answer = await jobs.runJob(call('export.preview', { settings: store.settings }));
    preview.value = answer ?? preview.value;
    isCurrent.value = answer !== undefined && asked === choices.value;
  });
  watch([choices, faceCount, () => project.editRevision], refresh, { immediate: true });
  watch(choices, async () => {
    isCurrent.value = false;
    // A long search may be for a filter that has just been switched off.
    if (job.value && job.value.total > 0) await jobs.cancel(job.value);
  });

  return { preview, isCurrent, job, refresh };
}

export function useExamples(faceIds: () => number[]) {
  const store = useExport();
  return useLiveQuery(
    () => JSON.stringify([faceIds(), JSON.stringify(store.applied, [...looks, 'seed', 'balance'])]),
    () => call('export.examples', { settings: store.settings, faceIds: faceIds() }),
    { followJobs: false },
  );
}
