<script setup lang="ts">
import { FileImage, FolderDown, FolderOpen } from '@lucide/vue';
import { useEventListener } from '@vueuse/core';
import { ref } from 'vue';
import AppButton from '../../components/AppButton.vue';
import EmptyState from '../../components/EmptyState.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import { isTextField } from '../../keys/keys.ts';
import { useAdding } from '../../stores/adding.ts';
import { useNotices } from '../../stores/notices.ts';
import AddSettings from './AddSettings.vue';
import { useAddChoices } from './choices.ts';
import LastImport from './LastImport.vue';
import NeedsAttention from './NeedsAttention.vue';

const [adding, choices, notices] = [useAdding(), useAddChoices(), useNotices()];
const hovering = ref(false);

// This screen takes drops and pastes itself, so that they come in with its settings.
async function receive(transfer: DataTransfer | null): Promise<void> {
  hovering.value = false;
  if (choices.lacking) notices.show(choices.lacking);
  else if (transfer) await adding.receive(transfer, choices.options);
}

useEventListener(document, 'paste', (event) => isTextField(event.target) || receive(event.clipboardData));
</script>

<template>
  <ScreenLayout
    title="Add pictures"
    page
    data-own-drop
    @dragover.prevent="hovering = true"
    @dragleave="hovering = false"
    @drop.prevent="receive($event.dataTransfer)"
  >
    <template #side><AddSettings /></template>
    <div class="stack sections">
      <NeedsAttention />
      <LastImport />
      <div class="target" :class="{ hovering }">
        <EmptyState
          :icon="FolderDown"
          title="Drop or paste anything with faces in it"
          :text="
            choices.lacking ??
            'Pictures, videos, zip and tar archives, or a COCO, YOLO, VOC or OrCam dataset. Your originals are never changed.'
          "
        >
          <AppButton
            look="primary"
            :icon="FolderOpen"
            :disabled="choices.lacking !== null"
            @click="adding.choose('folders', choices.options)"
          >
            Choose folders…
          </AppButton>
          <AppButton
            :icon="FileImage"
            :disabled="choices.lacking !== null"
            @click="adding.choose('files', choices.options)"
          >
            Choose files…
          </AppButton>
        </EmptyState>
      </div>
    </div>
  </ScreenLayout>
</template>

<style scoped>
.sections {
  gap: var(--space-4);
  min-height: 100%;
}
.target {
  display: flex;
  flex: 1;
  border: 2px dashed var(--line);
  border-radius: var(--radius-large);
}
.hovering {
  border-color: var(--accent);
  background: var(--hover);
}
</style>
