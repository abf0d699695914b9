<script setup lang="ts">
import { X } from '@lucide/vue';
import { onBeforeUnmount, onMounted, useId, useTemplateRef } from 'vue';
import IconButton from './IconButton.vue';

// Shown for as long as it is mounted: use it with `v-if`. Put `autofocus` on the first field.
const { width = 440 } = defineProps<{ title: string; width?: number }>();
const emit = defineEmits<{ close: [] }>();
const dialog = useTemplateRef('dialog');
const titleId = useId();

onMounted(() => dialog.value?.showModal());
// Closing, unlike removing, gives the focus back.
onBeforeUnmount(() => dialog.value?.close());
</script>

<template>
  <dialog
    ref="dialog"
    :aria-labelledby="titleId"
    :style="{ width: `${width}px` }"
    @cancel.self.prevent="emit('close')"
    @pointerdown.self="emit('close')"
  >
    <div class="stack body">
      <div class="row">
        <h2 :id="titleId" class="grow clipped">{{ title }}</h2>
        <IconButton :icon="X" title="Close" @click="emit('close')" />
      </div>
      <slot />
    </div>
  </dialog>
</template>

<style scoped>
dialog {
  max-height: 80vh;
  margin-top: 12vh;
  padding: 0;
  border: 0;
  border-radius: var(--radius-large);
  background: var(--panel);
  box-shadow: var(--shadow);
  color: inherit;
}
/* Older Chromium gives ::backdrop no custom properties. */
dialog::backdrop {
  background: rgb(0 0 0 / 40%);
}
.body {
  padding: var(--space-3) var(--space-4) var(--space-4);
}
h2 {
  font-size: var(--text-large);
}
</style>
