import { computed, shallowRef, watch } from 'vue';
import type { InputOf } from '../../../main/api/calls/index.ts';
import type { Dimensions, Layout, MapStatus } from '../../../shared/map.ts';
import { call } from '../../api/client.ts';
import { useLiveQuery } from '../../composables/live-query.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useProject } from '../../stores/project.ts';

export type LayoutChoices = Omit<InputOf<'map.update'>, 'dimensions'>;

/** While these run, more vectors are on their way. */
const jobsToWaitFor = ['map', 'import', 'collect', 'embed', 'catch-up'];

/** The state that the map last began to lay out. It outlives the screen, so that a cancelled job stays cancelled. */
let attempted = '';

/** The positions to draw: live frames while the map settles, otherwise the stored ones. New faces are placed unasked. */
export function useMapLayout(dimensions: () => Dimensions) {
  const [jobs, project] = [useJobs(), useProject()];

  let latest: (MapStatus & { layout: Layout }) | undefined;
  const stored = useLiveQuery(dimensions, async (dimensions) => {
    const status = await call('map.status', { dimensions });
    const isKnown = latest?.revision === status.revision && latest.layout.dimensions === dimensions;
    return (latest = {
      ...status,
      layout: isKnown ? latest!.layout : await call('map.layout', { dimensions }),
    });
  });
  const status = computed(() =>
    stored.value?.layout.dimensions === dimensions() ? stored.value : undefined,
  );
  const job = computed(() => jobs.activeOfKind('map'));
  const isWaiting = computed(() => jobs.active.some(({ kind }) => jobsToWaitFor.includes(kind)));

  // The last frame of a finished job stays up until the stored layout arrives.
  const layout = shallowRef<Layout>();
  const showStored = (): unknown => (layout.value = stored.value?.layout);
  watch(() => stored.value?.layout, showStored);
  watch(job, (now, before) => {
    const frame = now?.live as Layout | undefined;
    if (frame?.dimensions === dimensions()) layout.value = frame;
    else if (before && before.id !== now?.id && jobs.jobs.get(before.id)?.state !== 'finished') showStored();
  });

  const state = computed(() =>
    [project.summary?.folder, dimensions(), status.value?.revision, status.value?.unplaced].join(),
  );
  async function update(choices: LayoutChoices = {}): Promise<void> {
    attempted = state.value;
    if (job.value) await jobs.cancel(job.value);
    await jobs.runJob(call('map.update', { ...choices, dimensions: dimensions() }));
  }
  watch([state, isWaiting], async () => {
    if (status.value?.unplaced && !isWaiting.value && attempted !== state.value) await update();
  });

  return { layout, status, job, isWaiting, update };
}
