<script setup lang="ts">
import { useEventListener } from '@vueuse/core';
import { ref, watch } from 'vue';
import { connection } from './api/events.ts';
import { dispatchKey } from './keys/keys.ts';
import ConnectionBanner from './shell/ConnectionBanner.vue';
import NoticeList from './shell/NoticeList.vue';
import WindowContent from './shell/WindowContent.vue';
import { useJobs } from './stores/jobs.ts';
import { loadPreferences } from './stores/preferences.ts';
import { useProject } from './stores/project.ts';

// Both stores must listen before the event stream opens.
const project = useProject();
useJobs();

const ready = ref(false);
watch(connection, async (state) => {
  if (state !== 'open' || ready.value) return;
  await loadPreferences();
  ready.value = true;
});

useEventListener('keydown', dispatchKey);
// A file dropped where nothing takes it must not replace the page.
useEventListener(['dragover', 'drop'], (event) => event.preventDefault());
</script>

<template>
  <WindowContent v-if="ready && project.summary !== undefined" />
  <ConnectionBanner />
  <NoticeList />
</template>
