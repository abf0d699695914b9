<script setup lang="ts">
import { ImageOff } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { Face } from '../../shared/project.ts';
import { thumbnailUrl } from '../api/client.ts';

// A square that fills its container's width. Blank until the face is known.
const { face } = defineProps<{ face: Face | undefined }>();
const url = computed(() => face && thumbnailUrl(face));
const failedUrl = ref<string>();
</script>

<template>
  <span class="thumbnail">
    <ImageOff
      v-if="url && url === failedUrl"
      class="quiet"
      role="img"
      aria-label="The original cannot be read"
    />
    <img v-else-if="url" :src="url" alt="" decoding="async" draggable="false" @error="failedUrl = url" />
  </span>
</template>

<style scoped>
.thumbnail {
  position: relative;
  display: grid;
  aspect-ratio: 1;
  overflow: hidden;
  place-items: center;
  border-radius: var(--radius);
  background: var(--sunken);
}
img {
  position: absolute;
  width: 100%;
  height: 100%;
  object-fit: contain;
}
</style>
