<script setup lang="ts">
import { Undo2 } from '@lucide/vue';
import { useElementSize } from '@vueuse/core';
import { computed, useTemplateRef } from 'vue';
import { reasonInfo, type TidyChanges } from '../../../shared/tidy.ts';
import AppButton from '../../components/AppButton.vue';
import FaceTile from '../../components/grid/FaceTile.vue';
import { useFaceDetails } from '../../composables/face-details.ts';
import { noteOnChange, takeBack } from './changes.ts';

// The first of the faces that tidy changed for one reason. A click takes one back.
const { changes, lines } = defineProps<{ changes: TidyChanges; lines: number }>();
defineEmits<{ showAll: [] }>();
const { width } = useElementSize(useTemplateRef('row'));
const columns = computed(() => Math.max(1, Math.floor(width.value / 100)));
const ids = computed(() => changes.faces.slice(0, lines * columns.value).map(({ id }) => id));
const faces = useFaceDetails(() => ids.value);
const info = computed(() => reasonInfo[changes.reason]);
</script>

<template>
  <section :aria-label="info.title">
    <div class="row heading">
      <h2>{{ info.title }}</h2>
      <span class="numeric">{{ changes.faces.length.toLocaleString('en') }}</span>
      <span class="grow clipped quiet">{{ info.description }}</span>
      <AppButton v-if="changes.faces.length > ids.length" look="quiet" @click="$emit('showAll')"
        >Show all</AppButton
      >
    </div>
    <div ref="row" class="faces" :style="{ gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))` }">
      <button v-for="id in ids" :key="id" type="button" @click="takeBack([id])">
        <span class="row small offer"><Undo2 aria-hidden="true" />Take back</span>
        <FaceTile :face="faces.get(id)" :note="noteOnChange(changes, id)" />
      </button>
    </div>
  </section>
</template>

<style scoped>
.heading {
  height: var(--control-height);
}
.faces {
  display: grid;
  gap: 6px;
}
button {
  position: relative;
  border-radius: var(--radius);
}
.offer {
  position: absolute;
  inset: auto 0 0;
  z-index: 1;
  justify-content: center;
  gap: var(--space-1);
  padding: 3px 0;
  border-radius: 0 0 var(--radius) var(--radius);
  background: var(--accent);
  color: var(--on-accent);
  opacity: 0;
}
button:is(:hover, :focus-visible) .offer {
  opacity: 1;
}
</style>
