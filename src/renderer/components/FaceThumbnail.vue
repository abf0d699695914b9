<script setup lang="ts">
import { ImageOff } from '@lucide/vue';
import { computed, ref, watch } from 'vue';
import type { Face } from '../../shared/project.ts';
import { thumbnailUrl } from '../api/client.ts';
import { useProject } from '../stores/project.ts';

// A square that fills its container's width. Blank until the face is known.
const { face } = defineProps<{ face: Face | undefined }>();
const url = computed(() => face && thumbnailUrl(face));
const project = useProject();
const hasFailed = ref(false);
const tries = ref(0);
let askedAt = project.editRevision;

watch([url, tries], () => ([hasFailed.value, askedAt] = [false, project.editRevision]));
// The face may have been deleted when it was asked for, and be back after an undo.
watch(
  () => hasFailed.value && askedAt !== project.editRevision,
  (mayWorkNow) => mayWorkNow && tries.value++,
);
</script>

<template>
  <span class="thumbnail">
    <ImageOff v-if="url && hasFailed" class="quiet" role="img" aria-label="The original cannot be read" />
    <img
      v-else-if="url"
      :key="tries"
      :src="url"
      alt=""
      decoding="async"
      draggable="false"
      @error="hasFailed = true"
    />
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
