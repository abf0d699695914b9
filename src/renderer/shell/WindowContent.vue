<script setup lang="ts">
import { watch, watchEffect } from 'vue';
import { useKeys } from '../keys/keys.ts';
import { useNavigation } from '../stores/navigation.ts';
import { useOpening } from '../stores/opening.ts';
import { useProject } from '../stores/project.ts';
import { useSelection } from '../stores/selection.ts';
import NewProjectDialog from '../welcome/NewProjectDialog.vue';
import WelcomeScreen from '../welcome/WelcomeScreen.vue';
import { useDesktopShell } from './desktop-shell.ts';
import KeyHelp from './KeyHelp.vue';
import ProjectWindow from './ProjectWindow.vue';
import RescueDialog from './RescueDialog.vue';

const [project, navigation, selection, opening] = [
  useProject(),
  useNavigation(),
  useSelection(),
  useOpening(),
];
useDesktopShell();

watchEffect(() => (document.title = project.summary ? `${project.summary.name} – Faceset` : 'Faceset'));
watch(
  () => project.summary?.folder,
  async (folder) => {
    selection.clear();
    navigation.folder = undefined;
    if (folder) await navigation.enter(folder);
  },
  { immediate: true },
);

useKeys({
  title: 'Help',
  layer: 'global',
  bindings: [{ keys: ['?'], title: 'List the keys', run: () => (navigation.keysShown = true) }],
});
</script>

<template>
  <WelcomeScreen v-if="!project.summary" />
  <ProjectWindow v-else-if="navigation.folder === project.summary.folder" :key="navigation.folder" />
  <NewProjectDialog v-if="opening.creating" @close="opening.creating = false" />
  <RescueDialog v-if="opening.damaged" :folder="opening.damaged" @close="opening.damaged = null" />
  <KeyHelp v-if="navigation.keysShown" @close="navigation.keysShown = false" />
</template>
