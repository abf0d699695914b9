<script setup lang="ts">
import { PackageCheck } from '@lucide/vue';
import { onMounted } from 'vue';
import AppButton from '../../components/AppButton.vue';
import EmptyState from '../../components/EmptyState.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import { useNavigation } from '../../stores/navigation.ts';
import { useProject } from '../../stores/project.ts';
import ExportWorkbench from './ExportWorkbench.vue';
import { useExport } from './store.ts';

const [store, project, navigation] = [useExport(), useProject(), useNavigation()];
onMounted(store.load);
</script>

<template>
  <ScreenLayout v-if="project.summary?.counts.faces === 0" title="Export">
    <EmptyState
      :icon="PackageCheck"
      title="Nothing to export yet"
      text="Add a folder of pictures for each label, look over the faces, and come back for a balanced training set."
    >
      <AppButton look="primary" @click="navigation.review({ list: 'all' })">Go to Review</AppButton>
    </EmptyState>
  </ScreenLayout>
  <ExportWorkbench v-else-if="store.isLoaded" />
</template>
