<script setup lang="ts">
import { FolderDown, FolderPlus, Globe, ImagePlus, ScanFace, SearchX, Tag } from '@lucide/vue';
import { computed } from 'vue';
import AppButton from '../../components/AppButton.vue';
import EmptyState from '../../components/EmptyState.vue';
import { useAdding } from '../../stores/adding.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useProject } from '../../stores/project.ts';
import { standingList } from './lists.ts';

defineProps<{ filtered?: boolean }>();
defineEmits<{ clearFilter: [] }>();
const [project, navigation, adding, jobs] = [useProject(), useNavigation(), useAdding(), useJobs()];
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
    v-else-if="isAll && jobs.activeOfKind('import')"
    :icon="ScanFace"
    title="Looking for faces"
    text="They appear here as they are found."
  />
  <EmptyState
    v-else-if="isAll && project.summary?.counts.pictures === 0"
    :icon="FolderDown"
    title="Drop in a folder for each character or person"
    text="Each folder's name becomes a label. Your originals are copied, never changed."
  >
    <AppButton look="primary" :icon="FolderPlus" @click="adding.choose('folders')">Add folders</AppButton>
    <AppButton :icon="ImagePlus" @click="adding.choose('files')">Add files</AppButton>
    <AppButton :icon="Globe" @click="navigation.go('search')">Search the web</AppButton>
  </EmptyState>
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
