<script setup lang="ts">
import { useFaceDetails } from '../composables/face-details.ts';
import FaceThumbnail from './FaceThumbnail.vue';

// A few faces side by side, to stand for a group or a label.
const { ids, size = 56 } = defineProps<{ ids: number[]; size?: number }>();
const faces = useFaceDetails(() => ids);
</script>

<template>
  <span class="strip" :style="{ height: `${size}px` }">
    <FaceThumbnail v-for="id in ids" :key="id" :face="faces.get(id)" :style="{ width: `${size}px` }" />
  </span>
</template>

<style scoped>
/* Faces that do not fit wrap out of sight, so that none is cut in half. */
.strip {
  display: flex;
  flex-wrap: wrap;
  gap: var(--space-1);
  overflow: hidden;
}
.strip > * {
  flex: none;
}
</style>
