import { until } from '@vueuse/core';
import { defineStore } from 'pinia';
import { computed, shallowReactive } from 'vue';
import { isActive, type Job, type JobHandle } from '../../shared/jobs.ts';
import { call } from '../api/client.ts';
import { onEngineEvent } from '../api/events.ts';
import { useNotices } from './notices.ts';

const kindsThatBringFaces = ['import', 'collect', 'catch-up', 'embed'];

export const useJobs = defineStore('jobs', () => {
  const notices = useNotices();
  const jobs = shallowReactive(new Map<string, Job>());
  const active = computed(() => [...jobs.values()].filter(isActive));
  const areFacesArriving = computed(() => kindsThatBringFaces.some(activeOfKind));

  function note(job: Job): void {
    // A listing can be older than an event that overtook it.
    const known = jobs.get(job.id);
    if (known && !isActive(known)) return;
    jobs.set(job.id, job);
    if (known && job.state === 'failed') notices.showError(`${job.title} failed: ${job.error}`);
  }

  onEngineEvent(async (event) => {
    if (event.type === 'job') return note(event.job);
    if (event.type !== 'project') return;
    const before = [...jobs.values()];
    const listed = await call('jobs.list');
    listed.forEach(note);
    // The engine restarted or the project closed; either way these will never report again.
    for (const job of before.filter((job) => !listed.some(({ id }) => id === job.id))) {
      note({ ...job, state: 'cancelled' });
      jobs.delete(job.id);
    }
  });

  /** The job's result, or undefined if it was cancelled or failed. A failure has already been shown. */
  async function runJob<Result>(
    starting: Promise<JobHandle<Result>> | JobHandle<Result>,
  ): Promise<Result | undefined> {
    const { jobId } = await starting;
    const job = await until(() => jobs.get(jobId)).toMatch((job) => job !== undefined && !isActive(job));
    return job?.state === 'finished' ? (job.result as Result) : undefined;
  }

  function activeOfKind(kind: string): Job | undefined {
    return active.value.find((job) => job.kind === kind);
  }

  async function cancel(job: Job): Promise<void> {
    await call('jobs.cancel', { jobId: job.id });
  }

  return { jobs, active, areFacesArriving, runJob, activeOfKind, cancel };
});
