<script setup lang="ts">
import { computedAsync } from '@vueuse/core';
import type { Label } from '../../../shared/project.ts';
import { counted } from '../../../shared/text.ts';
import { call } from '../../api/client.ts';
import AppButton from '../../components/AppButton.vue';
import AppDialog from '../../components/AppDialog.vue';
import { useNotices } from '../../stores/notices.ts';

// The one edit that asks first, because it is the one that undo cannot take back.
const { label } = defineProps<{ label: Label }>();
const emit = defineEmits<{ close: [] }>();
const notices = useNotices();
const removal = computedAsync(() => call('labels.planRemoval', { id: label.id }));

async function remove(): Promise<void> {
  const { id, name } = label;
  emit('close');
  await call('labels.removeForGood', { id });
  notices.show(`Removed ${name} for good`);
}
</script>

<template>
  <AppDialog :title="`Remove ${label.name} for good`" @close="emit('close')">
    <template v-if="removal">
      <p>
        This deletes {{ counted(removal.faces, 'face') }} and {{ counted(removal.pictures, 'picture') }} from
        the project's folder, with their vectors, the backups and the whole undo history. It cannot be undone.
      </p>
      <p v-if="removal.otherFaces > 0">
        Also lost: {{ counted(removal.otherFaces, 'other face') }} in the same pictures.
      </p>
      <p class="quiet">Your own originals and earlier exports are not touched.</p>
    </template>
    <div class="row">
      <span class="grow" />
      <AppButton autofocus @click="emit('close')">Keep</AppButton>
      <AppButton look="danger" :disabled="!removal" @click="remove">Remove for good</AppButton>
    </div>
  </AppDialog>
</template>
