<script setup lang="ts">
import ScreenLayout from '../components/ScreenLayout.vue';
import { useProject } from '../stores/project.ts';
import EmptyProject from './EmptyProject.vue';
import LabelCard from './LabelCard.vue';

const project = useProject();
</script>

<template>
  <ScreenLayout title="Overview" :page="project.labels.length > 0">
    <EmptyProject v-if="project.labels.length === 0" />
    <div v-else class="cards">
      <LabelCard
        v-for="label in project.labels.slice(0, 60)"
        :key="label.id"
        :label="label"
        :target="project.target"
      />
    </div>
  </ScreenLayout>
</template>

<style scoped>
.cards {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(150px, 1fr));
  gap: var(--space-3);
}
</style>
