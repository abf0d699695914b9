<script setup lang="ts">
import { Bookmark, Check, CircleDashed, CircleHelp, X } from '@lucide/vue';
import { computed } from 'vue';
import type { Face } from '../../../shared/project.ts';
import { fileNameOf } from '../../../shared/text.ts';
import { useProject } from '../../stores/project.ts';
import FaceThumbnail from '../FaceThumbnail.vue';
import TileCaption from './TileCaption.vue';

const { face } = defineProps<{ face: Face | undefined; note?: string; nameless?: boolean }>();
const project = useProject();
const marks = {
  confirmed: Check,
  suggested: CircleDashed,
  rejected: X,
  reference: Bookmark,
  unsure: CircleHelp,
};
const state = computed(() => (face?.unsure ? 'unsure' : face?.state));
const name = computed(() => project.labelName(face?.labelId ?? null));
const caption = computed(() => {
  if (state.value === 'unsure') return name.value ? `${name.value}?` : 'Unsure';
  return name.value ?? (state.value === 'rejected' ? 'Rejected' : 'Reference');
});
const description = computed(
  () => face && [name.value, state.value, fileNameOf(face.source)].filter(Boolean).join(', '),
);
</script>

<template>
  <div class="face" :class="state" :title="description">
    <span class="visually-hidden">{{ description ?? 'Loading' }}</span>
    <FaceThumbnail :face="face" class="picture" />
    <span v-if="note" class="note small clipped numeric">{{ note }}</span>
    <TileCaption v-if="state && state !== 'unlabelled'" aria-hidden="true" :class="{ brief: nameless }">
      <component :is="marks[state]" class="mark" />
      <span v-if="!nameless" class="clipped">{{ caption }}</span>
    </TileCaption>
  </div>
</template>

<style scoped>
.face {
  position: relative;
  container-type: inline-size;
}
.face .mark {
  width: 12px;
  height: 12px;
  stroke-width: 3;
}
.face .brief {
  inset: auto auto 0 0;
  padding: 3px;
  border-radius: 0 var(--radius);
}
.confirmed .mark {
  color: var(--mark-confirmed);
}
.suggested .mark,
.unsure .mark {
  color: var(--mark-suggested);
}
.rejected .mark {
  color: var(--mark-rejected);
}
.unsure .picture {
  outline: 2px dashed var(--mark-suggested);
  outline-offset: -2px;
}
.rejected .picture {
  opacity: var(--rejected-opacity, 0.6);
}
.note {
  position: absolute;
  top: var(--space-1);
  right: var(--space-1);
  max-width: calc(100% - var(--space-2));
  padding: 0 5px;
  border-radius: 4px;
  background: var(--scrim);
  color: var(--on-scrim);
}
</style>
