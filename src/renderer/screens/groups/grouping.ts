import { createInjectionState } from '@vueuse/core';
import { computed, reactive, ref, watch } from 'vue';
import { defaultGroupSettings } from '../../../shared/curate.ts';
import { counted } from '../../../shared/text.ts';
import { call } from '../../api/client.ts';
import { oneAtATime } from '../../api/one-at-a-time.ts';
import { useLiveCall } from '../../composables/live-query.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useProject } from '../../stores/project.ts';

/** The id under which the side panel lists the faces that are in no group. */
export const noGroup = 0;

function createGrouping() {
  const [project, jobs] = [useProject(), useJobs()];
  const listing = useLiveCall('groups.list');
  const groups = computed(() => listing.value?.groups ?? []);
  const settings = reactive({ ...defaultGroupSettings });
  const currentId = ref<number>();
  const current = computed(() => groups.value.find(({ id }) => id === currentId.value));
  const tickedIds = ref<number[]>([]);
  /** Largest first. */
  const ticked = computed(() =>
    groups.value.map(({ id }) => id).filter((id) => tickedIds.value.includes(id)),
  );

  const regroup = oneAtATime(async () => {
    tickedIds.value = [];
    await jobs.runJob(call('groups.find', { ...settings }));
    if (currentId.value === noGroup) currentId.value = (await call('groups.list')).groups[0]?.id ?? noGroup;
  });

  watch(
    listing,
    async (first) => {
      const { strictness, includeSuggested, groups, newFaces } = first!;
      Object.assign(settings, { strictness, includeSuggested });
      // With no groups to lose, there is no reason to wait to be asked.
      if (groups.length === 0 && newFaces > 0) await regroup();
    },
    { once: true },
  );

  async function name(label: string): Promise<void> {
    if (!current.value) return;
    const count = await call('groups.name', { ids: [current.value.id], name: label });
    project.announceEdit(`Labelled ${counted(count, 'face')} as ${label}`);
  }

  async function reject(): Promise<void> {
    if (!current.value) return;
    project.announceEdit(
      `Rejected ${counted(await call('groups.reject', { ids: [current.value.id] }), 'face')}`,
    );
  }

  async function split(): Promise<void> {
    if (!current.value) return;
    await call('groups.split', { id: current.value.id });
    project.announceEdit('Split the group in two');
  }

  async function splitOff(ids: number[]): Promise<void> {
    await call('groups.splitOff', { ids });
    project.announceEdit(`Made a group of ${counted(ids.length, 'face')}`);
  }

  function tick(id: number): void {
    const others = tickedIds.value.filter((other) => other !== id);
    tickedIds.value = others.length < tickedIds.value.length ? others : [...others, id];
  }

  async function merge(): Promise<void> {
    const ids = ticked.value;
    currentId.value = await call('groups.merge', { ids });
    tickedIds.value = [];
    project.announceEdit(`Merged ${ids.length} groups`);
  }

  const actions = { regroup, name, reject, split, splitOff, tick, merge };
  return reactive({ listing, groups, settings, currentId, current, ticked, ...actions });
}

const [provideGrouping, injectGrouping] = createInjectionState(createGrouping);
export { provideGrouping };
/** The state that the screen provides, for its parts. */
export const useGrouping = () => injectGrouping()!;
