<script setup lang="ts">
import {
  ArrowRight,
  ChevronDown,
  FilePlus,
  FolderOpen,
  FolderSearch,
  Keyboard,
  LogOut,
  Redo2,
  Stethoscope,
  Undo2,
} from '@lucide/vue';
import { computed, shallowRef } from 'vue';
import type { Finding } from '../../main/maintain/doctor.ts';
import { call } from '../api/client.ts';
import { desktop } from '../api/desktop.ts';
import AppButton from '../components/AppButton.vue';
import AppMenu, { type MenuItem } from '../components/AppMenu.vue';
import IconButton from '../components/IconButton.vue';
import JobProgress from '../components/JobProgress.vue';
import logo from '../logo.svg';
import { useNextStep } from '../overview/next-step.ts';
import { useAdding } from '../stores/adding.ts';
import { useJobs } from '../stores/jobs.ts';
import { useNavigation } from '../stores/navigation.ts';
import { useNotices } from '../stores/notices.ts';
import { useOpening } from '../stores/opening.ts';
import { useProject } from '../stores/project.ts';
import DoctorDialog from './DoctorDialog.vue';
import PlaceTabs from './PlaceTabs.vue';

const [project, jobs, adding, opening, navigation] = [
  useProject(),
  useJobs(),
  useAdding(),
  useOpening(),
  useNavigation(),
];
const next = useNextStep();
// The overview offers the step itself, and someone who is exporting has reached the end.
const offersStep = computed(
  () => !next.isWaiting && !next.isOnScreen && !['overview', 'export'].includes(navigation.screenId),
);
const history = computed(() => project.summary?.history);

// Housekeeping shows only when there is enough of it to wait for.
const shownJobs = computed(() => jobs.active.filter(({ quiet, total }) => !quiet || total > 20));

const findings = shallowRef<Finding[]>();
async function examine(): Promise<void> {
  const found = await jobs.runJob(call('project.doctor'));
  if (found?.length === 0) return useNotices().show('Nothing is wrong with the project');
  const isMended = found?.every(({ repaired }) => repaired);
  if (isMended || !(await opening.offerRescue(project.summary!.folder))) findings.value = found;
}

const desktopItems: MenuItem[] = [
  { title: 'Open…', icon: FolderOpen, run: opening.chooseAndOpen },
  { title: 'Reveal in folder', icon: FolderSearch, run: () => desktop?.reveal(project.summary!.folder) },
];
const items: MenuItem[] = [
  { title: 'New project…', icon: FilePlus, run: () => (opening.creating = true) },
  ...(desktop ? desktopItems : []),
  { title: 'Check and repair', icon: Stethoscope, run: examine },
  { title: 'Close project', icon: LogOut, run: opening.close },
];
</script>

<template>
  <header class="row">
    <span class="logo"><img :src="logo" alt="Faceset" width="22" height="22" /></span>
    <span class="project"
      ><AppMenu :items="items">
        <AppButton look="quiet" :title="project.summary?.folder">
          <strong class="clipped name">{{ project.summary?.name }}</strong><ChevronDown
            class="quiet"
            aria-hidden="true"
          />
        </AppButton> </AppMenu
    ></span>
    <PlaceTabs />
    <span class="grow" />
    <span v-if="adding.upload" class="quiet small numeric" role="status"
      >Reading {{ adding.upload.done }} of {{ adding.upload.total }} files</span
    >
    <JobProgress v-for="job in shownJobs.slice(0, 2)" :key="job.id" :job="job" class="job" />
    <span v-if="shownJobs.length > 2" class="quiet small">+{{ shownJobs.length - 2 }} more</span>
    <AppButton
      v-if="offersStep && next.step && shownJobs.length === 0"
      class="next"
      :title="next.step.why"
      @click="next.take(next.step.id)"
    >
      <span class="clipped">Next: {{ next.step.action }}</span
      ><ArrowRight aria-hidden="true" />
    </AppButton>
    <IconButton
      :icon="Undo2"
      :title="`Undo ${history?.undo ?? ''}`.trim()"
      :disabled="!history?.undo"
      @click="project.undo"
    />
    <IconButton
      :icon="Redo2"
      :title="`Redo ${history?.redo ?? ''}`.trim()"
      :disabled="!history?.redo"
      @click="project.redo"
    />
    <IconButton :icon="Keyboard" title="Keys (?)" @click="navigation.keysShown = true" />
    <DoctorDialog v-if="findings?.length" :findings="findings" @close="findings = undefined" />
  </header>
</template>

<style scoped>
header {
  gap: var(--space-1);
  height: 42px;
  padding-right: var(--space-2);
  border-bottom: 1px solid var(--line);
  background: var(--panel);
}
.logo {
  display: grid;
  flex: none;
  width: 72px;
  place-items: center;
}
/* As wide as a side panel, so that the tabs begin where the screen does. */
.project {
  flex: 0 1 calc(var(--side-width) - var(--space-1));
}
.name {
  max-width: 196px;
}
header .next {
  flex: 0 1 auto;
  min-width: 0;
  margin-right: var(--space-2);
  border-color: transparent;
  background: var(--accent-soft);
  color: var(--accent-text);
}
.job {
  flex: 0 1 320px;
  min-width: 0;
  margin-right: var(--space-2);
}
</style>
