import { computed, ref, watch, type Ref } from 'vue';
import type { DetectorSettings } from '../../../shared/project.ts';
import { counted } from '../../../shared/text.ts';
import { call } from '../../api/client.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useNotices } from '../../stores/notices.ts';
import { useProject } from '../../stores/project.ts';
import type { ListedModel } from './model-list.ts';

const asText = (settings: DetectorSettings = {}) => JSON.stringify(Object.entries(settings).sort());

/** The project's models as the page shows them. Nothing changes until `apply`, because redoing the work takes time. */
export function useModelChoice(models: Ref<ListedModel[]>) {
  const [project, jobs, notices] = [useProject(), useJobs(), useNotices()];
  const saved = computed(() => project.summary?.settings);
  const detector = ref<string | null>(null);
  const embedder = ref<string | null>(null);
  const settingsByDetector = ref<Record<string, DetectorSettings>>({});

  const settings = computed({
    get: () => settingsByDetector.value[detector.value ?? ''] ?? {},
    set: (value) => (settingsByDetector.value[detector.value ?? ''] = value),
  });

  function revert(): void {
    detector.value = saved.value?.detector ?? null;
    embedder.value = saved.value?.embedder ?? null;
    settingsByDetector.value = { [detector.value ?? '']: { ...saved.value?.detectorSettings } };
  }
  watch(() => JSON.stringify(saved.value), revert, { immediate: true });
  watch(models, (listed) => {
    const isListed = (id: string | null) => listed.some((model) => model.id === id);
    if (!isListed(detector.value)) detector.value = saved.value?.detector ?? null;
    if (!isListed(embedder.value)) embedder.value = saved.value?.embedder ?? null;
  });

  /** What applying will set off; null while nothing has changed. */
  const consequence = computed(() => {
    const { pictures = 0, faces = 0 } = project.summary?.counts ?? {};
    const detectsAgain =
      detector.value !== (saved.value?.detector ?? null) ||
      asText(settings.value) !== asText(saved.value?.detectorSettings);
    if (!detectsAgain && embedder.value === saved.value?.embedder) return null;
    if (pictures === 0) return 'Pictures that you add will use these models.';
    const work = detectsAgain
      ? `Looks for faces again in ${counted(pictures, 'picture')}`
      : `Describes ${counted(faces, 'face')} again`;
    return `${work}. What you labelled, drew or rejected stays as it is.`;
  });

  async function apply(): Promise<void> {
    const choices = {
      detector: detector.value ?? undefined,
      detectorSettings: settings.value,
      embedder: embedder.value ?? undefined,
    };
    const started = await call('project.configure', choices);
    await project.refresh();
    await jobs.runJob(started);
    if (jobs.jobs.get(started.jobId)?.state === 'finished')
      notices.show('The project is up to date with its models');
  }

  return { saved, detector, embedder, settings, consequence, revert, apply };
}
