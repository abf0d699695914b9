import { computed, reactive, ref, shallowRef } from 'vue';
import type { Job, JobHandle } from '../../shared/jobs.ts';
import { useJobs } from '../stores/jobs.ts';
import { useProject } from '../stores/project.ts';
import { useLiveQuery } from './live-query.ts';

export interface LiveJob<Result> {
  /** Undefined until the first answer. */
  result: Result | undefined;
  /** Set while it runs. */
  job: Job | undefined;
  stopped: boolean;
  error: string | undefined;
  retry(): void;
}

/** The result of a job that is run again after each edit and import. Once cancelled or failed, it waits for `retry`. */
export function useLiveJob<Result>(
  start: () => Promise<JobHandle<Result>>,
  isWanted = () => true,
): LiveJob<Result> {
  const [jobs, project] = [useJobs(), useProject()];
  const result = shallowRef<Result>();
  const jobId = ref<string>();
  const stopped = ref(false);

  async function run(): Promise<void> {
    if (stopped.value || !isWanted()) return;
    const revision = project.editRevision;
    const handle = await start();
    jobId.value = handle.jobId;
    const found = await jobs.runJob(handle);
    stopped.value = found === undefined;
    // An answer from before the last edit would bring back what that dealt with; a newer one is on its way.
    if (stopped.value || !result.value || revision === project.editRevision) result.value = found;
  }
  useLiveQuery(() => [jobs.areFacesArriving, stopped.value, isWanted()], run, { followJobs: false });

  return reactive({
    result,
    stopped,
    job: computed(() => jobs.active.find(({ id }) => id === jobId.value)),
    error: computed(() => jobs.jobs.get(jobId.value ?? '')?.error),
    retry: () => void (stopped.value = false),
  });
}
