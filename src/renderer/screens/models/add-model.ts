import { until } from '@vueuse/core';
import { computed, onScopeDispose, reactive, ref } from 'vue';
import type { InputOf } from '../../../main/api/calls/index.ts';
import { isActive } from '../../../shared/jobs.ts';
import { call } from '../../api/client.ts';
import { chooseInput } from '../../api/files.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useNotices } from '../../stores/notices.ts';

type Request = InputOf<'models.add'>;

/** One number stands for all three channels. */
function perChannel(text: string): number[] | undefined {
  const values = text
    .split(/[\s,]+/)
    .filter(Boolean)
    .map(Number);
  if (values.length === 0) return undefined;
  return values.length === 1 ? [...values, ...values, ...values] : values;
}

export function useAddModel(onAdded: () => void) {
  const [jobs, notices] = [useJobs(), useNotices()];
  const form = reactive({
    from: 'file' as 'file' | 'url',
    file: '',
    url: '',
    title: '',
    licence: '',
    sha256: '',
    size: undefined as number | undefined,
    channelOrder: 'rgb' as Request['channelOrder'],
    mean: '',
    deviation: '',
    crop: undefined as Request['crop'],
  });
  const source = computed(() => (form.from === 'file' ? form.file : form.url.trim()));
  const jobId = ref('');
  const job = computed(() => jobs.jobs.get(jobId.value));
  const running = computed(() => (job.value && isActive(job.value) ? job.value : null));
  const problem = ref('');
  let isOpen = true;
  onScopeDispose(() => (isOpen = false));

  async function chooseFile(): Promise<void> {
    form.file = (await chooseInput('Choose a model', 'files', false))[0] ?? form.file;
  }

  function request(): Request {
    const { size, channelOrder, crop } = form;
    const [title, licence, sha256] = [form.title, form.licence, form.sha256].map(
      (text) => text.trim() || undefined,
    );
    const [mean, deviation] = [form.mean, form.deviation].map(perChannel);
    return { source: source.value, title, licence, sha256, size, channelOrder, crop, mean, deviation };
  }

  async function add(): Promise<void> {
    problem.value = '';
    try {
      jobId.value = (await call('models.add', request())).jobId;
    } catch (error) {
      problem.value = (error as Error).message;
      return;
    }
    const ended = await until(job).toMatch((latest) => latest !== undefined && !isActive(latest));
    problem.value = ended?.error ?? '';
    // The open dialog shows the cause, so the window need not repeat it.
    const repeat = notices.notices.find(({ text }) => problem.value !== '' && text.endsWith(problem.value));
    if (repeat && isOpen) notices.dismiss(repeat.id);
    if (ended?.state !== 'finished') return;
    notices.show(`Added ${(ended.result as { title: string }).title}`);
    onAdded();
  }

  return { form, source, running, problem, chooseFile, add };
}
