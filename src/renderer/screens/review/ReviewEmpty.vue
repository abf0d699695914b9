<script setup lang="ts">
import { ScanFace, SearchX, Tag } from '@lucide/vue';
import { computed } from 'vue';
import AppButton from '../../components/AppButton.vue';
import EmptyProject from '../../components/EmptyProject.vue';
import EmptyState from '../../components/EmptyState.vue';
import { useJobs } from '../../stores/jobs.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useProject } from '../../stores/project.ts';
import { standingList } from './lists.ts';

defineProps<{ filtered?: boolean }>();
defineEmits<{ clearFilter: [] }>();
const [project, navigation, jobs] = [useProject(), useNavigation(), useJobs()];
const standing = computed(() => standingList(navigation.reviewList));
const isAll = computed(() => standing.value?.list === 'all');
</script>

<template>
  <EmptyState
    v-if="filtered"
    :icon="SearchX"
    title="No face matches"
    text="Nothing in this list passes the filter."
  >
    <AppButton @click="$emit('clearFilter')">Clear the filter</AppButton>
  </EmptyState>
  <EmptyState
    v-else-if="isAll && jobs.areFacesArriving"
    :icon="ScanFace"
    title="Looking for faces"
    text="They appear here as they are found."
  />
  <EmptyProject v-else-if="isAll && project.summary?.counts.pictures === 0" />
  <EmptyState
    v-else-if="standing"
    :icon="standing.icon"
    :title="standing.empty[0]"
    :text="standing.empty[1]"
  />
  <EmptyState
    v-else
    :icon="Tag"
    title="No faces here yet"
    text="Drag faces onto this label, or drop pictures here."
  />
</template>
