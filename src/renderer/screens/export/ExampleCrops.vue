<script setup lang="ts">
import { computed } from 'vue';
import { useNavigation } from '../../stores/navigation.ts';
import { useExamples } from './preview.ts';

const { faceIds } = defineProps<{ faceIds: number[] }>();
const navigation = useNavigation();
const examples = useExamples(() => faceIds);

const mostTiles = 8;
const tiles = computed(() =>
  (examples.value ?? [])
    .flatMap(({ faceId, label, urls }) =>
      urls.map((url, copy) => ({
        faceId,
        url,
        caption: copy > 0 ? 'a varied copy' : (label ?? 'unlabelled'),
      })),
    )
    .slice(0, mostTiles),
);
</script>

<template>
  <ul aria-label="Sample crops">
    <li v-for="({ faceId, url, caption }, at) in tiles" :key="at">
      <button type="button" title="Open in the crop editor" @click="navigation.editFace(faceId, faceIds)">
        <img :src="url" alt="" />
        <span class="clipped quiet small">{{ caption }}</span>
      </button>
    </li>
    <li v-if="tiles.length === 0" aria-hidden="true">
      <span class="room" /><span class="small">&nbsp;</span>
    </li>
  </ul>
</template>

<style scoped>
ul {
  display: grid;
  flex: none;
  grid-template-columns: repeat(8, minmax(0, 160px));
  gap: var(--space-2);
}
button,
span {
  display: block;
  width: 100%;
  text-align: center;
}
img,
.room {
  display: block;
  width: 100%;
  aspect-ratio: 1;
  margin-bottom: 2px;
  border-radius: var(--radius);
  background: var(--sunken);
  object-fit: contain;
}
</style>
