<script setup lang="ts">
import type { IdentifiedFace } from '../../../shared/identify.ts';
import ProgressBar from '../../components/ProgressBar.vue';

// `withheld` replaces the name and the candidates, for a match that is not accepted yet.
defineProps<{ face: IdentifiedFace; withheld?: string }>();
</script>

<template>
  <li class="card match">
    <img :src="face.thumbnail" alt="" />
    <div class="grow">
      <div class="row">
        <h2 class="grow clipped" :class="{ quiet: face.label === null || withheld }">
          {{ withheld ?? face.label ?? 'Unknown' }}
        </h2>
        <span v-if="face.seen" class="quiet small numeric"
          >{{ face.seen.from.toFixed(1) }}–{{ face.seen.to.toFixed(1) }} s</span
        >
      </div>
      <ol v-if="!withheld" class="small" aria-label="Best labels, with similarity">
        <li
          v-for="{ label, similarity } in face.candidates"
          :key="label"
          :class="{ quiet: label !== face.label }"
        >
          <span class="clipped" :title="label">{{ label }}</span>
          <ProgressBar label="Similarity" :fraction="Math.max(0, similarity)" aria-hidden="true" />
          <span class="numeric">{{ similarity.toFixed(2) }}</span>
        </li>
      </ol>
      <p v-if="face.candidates.length === 0" class="quiet small">
        The project has no labelled faces to compare with.
      </p>
    </div>
  </li>
</template>

<style scoped>
.match {
  display: flex;
  gap: var(--space-3);
  padding: var(--space-3);
}
img {
  width: 88px;
  height: 88px;
  border-radius: var(--radius);
  background: var(--sunken);
  object-fit: contain;
}
h2 {
  font-size: var(--text-large);
}
ol li {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 48px 32px;
  align-items: center;
  gap: var(--space-2);
}
.numeric {
  text-align: right;
}
</style>
