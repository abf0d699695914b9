<script setup lang="ts">
import { computed } from 'vue';
import { clamp, type Point, type Size } from '../../../shared/geometry.ts';
import { fileNameOf } from '../../../shared/text.ts';
import FaceThumbnail from '../../components/FaceThumbnail.vue';
import LabelDot from '../../components/LabelDot.vue';
import { useFaceDetails } from '../../composables/face-details.ts';
import { useProject } from '../../stores/project.ts';

// A card beside the point `at`, on whichever side has room.
const { at, within } = defineProps<{ at: Point & { id: number }; within: Size }>();
const project = useProject();
const ids = computed<number[]>((before) => (before?.[0] === at.id ? before : [at.id]));
const faces = useFaceDetails(() => ids.value);
const face = computed(() => [...faces.value.values()][0]);

const card = { width: 160, height: 204, gap: 28 };
const selectionBarRoom = 64;
const place = computed(() => {
  const fitsRight = at.x + card.gap + card.width < within.width;
  const x = fitsRight ? at.x + card.gap : at.x - card.gap - card.width;
  const y = clamp(at.y - card.height / 2, 8, within.height - card.height - selectionBarRoom);
  return { width: `${card.width}px`, transform: `translate(${Math.round(x)}px, ${Math.round(y)}px)` };
});
</script>

<template>
  <figure v-if="face" class="preview small" :style="place">
    <FaceThumbnail :face="face" />
    <figcaption>
      <div class="row">
        <LabelDot v-if="face.labelId" :label-id="face.labelId" />
        <b class="grow clipped">{{ project.labelName(face.labelId) ?? 'Unlabelled' }}</b>
      </div>
      <div class="quiet clipped">
        {{ face.state === 'unlabelled' ? '' : `${face.state} · ` }}{{ fileNameOf(face.source) }}
      </div>
    </figcaption>
  </figure>
</template>

<style scoped>
.preview {
  position: absolute;
  top: 0;
  left: 0;
  padding: 6px;
  border-radius: var(--radius-large);
  background: var(--raised);
  box-shadow: var(--shadow);
  pointer-events: none;
}
figcaption {
  padding: 6px 2px 2px;
}
b {
  font-weight: 600;
}
</style>
