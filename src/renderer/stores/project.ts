import { useThrottleFn } from '@vueuse/core';
import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { ProjectSummary } from '../../main/project/summary.ts';
import { call } from '../api/client.ts';
import { onEngineEvent } from '../api/events.ts';
import { oneAtATime } from '../api/one-at-a-time.ts';
import { useNotices } from './notices.ts';

const jobRefreshMs = 500;

export const useProject = defineStore('project', () => {
  const notices = useNotices();
  /** Null when no project is open; undefined until the engine has said. */
  const summary = shallowRef<ProjectSummary | null>();
  /** Rises when anything in the project changes. */
  const revision = ref(0);
  /** Rises for a person's edits only. */
  const editRevision = ref(0);

  const labels = computed(() => summary.value?.labels ?? []);
  const labelsById = computed(() => new Map(labels.value.map((label) => [label.id, label])));
  const kind = computed(() => summary.value?.settings.kind ?? 'whole');
  const target = computed(() => summary.value?.settings.target ?? 1);

  const refresh = oneAtATime(async () => {
    summary.value = await call('project.summary');
  });

  async function noteChange(): Promise<void> {
    revision.value++;
    await refresh();
  }
  const noteJobChange = useThrottleFn(noteChange, jobRefreshMs, true);

  onEngineEvent(async (event) => {
    if (event.type === 'job') return;
    if (event.type === 'changed' && event.cause === 'job') return noteJobChange();
    if (event.type === 'project') {
      // Views of a project that has closed must go before they ask about it again.
      const before = summary.value?.folder;
      await refresh();
      if (summary.value?.folder !== before) return;
    }
    editRevision.value++;
    await noteChange();
  });

  function labelName(id: number | null): string | null {
    return labelsById.value.get(id ?? 0)?.name ?? null;
  }

  async function undo(): Promise<void> {
    const title = await call('history.undo');
    notices.show(title ? `Undone: ${title}` : 'Nothing to undo');
  }

  async function redo(): Promise<void> {
    const title = await call('history.redo');
    notices.show(title ? `Redone: ${title}` : 'Nothing to redo');
  }

  /** Says what an edit did, with the way back. */
  function announceEdit(text: string): void {
    notices.show(text, { title: 'Undo', run: undo });
  }

  return {
    summary,
    revision,
    editRevision,
    labels,
    labelsById,
    kind,
    target,
    labelName,
    refresh,
    undo,
    redo,
    announceEdit,
  };
});
