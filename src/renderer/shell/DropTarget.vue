<script setup lang="ts">
import { FolderDown } from '@lucide/vue';
import { useEventListener } from '@vueuse/core';
import { ref } from 'vue';
import EmptyState from '../components/EmptyState.vue';
import { isTextField } from '../keys/keys.ts';
import { useAdding } from '../stores/adding.ts';
import { useNavigation } from '../stores/navigation.ts';
import { useProject } from '../stores/project.ts';

// The whole window takes dropped and pasted pictures, except over an element marked `data-own-drop`.
// With the value `files`, such an element leaves pasting to the window.
const [adding, navigation, project] = [useAdding(), useNavigation(), useProject()];
const hovering = ref(false);

function isOurs({ target }: Event, transfer: DataTransfer | null): transfer is DataTransfer {
  if (target instanceof Element && target.closest('[data-own-drop]')) return false;
  return transfer !== null && (transfer.types.includes('Files') || transfer.types.includes('text/uri-list'));
}

/** Loose pictures take the label that is being looked at. Folders bring their own. */
function labelFor(transfer: DataTransfer): string | undefined {
  const { reviewList, screenId } = navigation;
  const hasFolder = [...transfer.items].some((item) => item.webkitGetAsEntry()?.isDirectory);
  if (hasFolder || screenId !== 'review' || reviewList.list !== 'label') return undefined;
  return project.labelName(reviewList.labelId) ?? undefined;
}

useEventListener('dragover', (event) => (hovering.value = isOurs(event, event.dataTransfer)));
useEventListener('dragleave', (event) => (hovering.value &&= event.relatedTarget !== null));
useEventListener('drop', (event) => {
  hovering.value = false;
  if (isOurs(event, event.dataTransfer))
    void adding.receive(event.dataTransfer, { label: labelFor(event.dataTransfer) });
});
useEventListener(document, 'paste', (event) => {
  const transfer = event.clipboardData;
  if (transfer && !isTextField(event.target) && !document.querySelector('[data-own-drop=""]')) {
    void adding.receive(transfer, { label: labelFor(transfer) });
  }
});
</script>

<template>
  <div v-if="hovering" class="drop">
    <EmptyState
      :icon="FolderDown"
      title="Drop to add"
      text="Each folder's name becomes a label. Your originals are not changed."
    />
  </div>
</template>

<style scoped>
.drop {
  position: fixed;
  inset: var(--space-2);
  z-index: 20;
  display: flex;
  border: 2px dashed var(--accent);
  border-radius: var(--radius-large);
  background: color-mix(in srgb, var(--canvas) 92%, transparent);
  pointer-events: none;
}
</style>
