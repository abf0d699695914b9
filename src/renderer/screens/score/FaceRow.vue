<script setup lang="ts">
import { ChevronRight } from '@lucide/vue';
import FaceStrip from '../../components/FaceStrip.vue';
import { useNavigation } from '../../stores/navigation.ts';

// A line of a list, which opens its faces in the grid.
defineProps<{ title: string; note: string; faceIds: number[] }>();
const navigation = useNavigation();
</script>

<template>
  <li>
    <button type="button" class="row" @click="navigation.reviewFaces(title, faceIds)">
      <span class="grow words">
        <span class="clipped">{{ title }}</span>
        <span class="quiet small clipped">{{ note }}</span>
      </span>
      <FaceStrip :ids="faceIds.slice(0, 6)" :size="44" aria-hidden="true" />
      <ChevronRight class="quiet" aria-hidden="true" />
    </button>
  </li>
</template>

<style scoped>
li {
  margin: 0 calc(-1 * var(--space-2));
}
button {
  width: 100%;
  padding: var(--space-1) var(--space-2);
  border-radius: var(--radius);
}
button:hover {
  background: var(--hover);
}
.words {
  display: grid;
}
</style>
