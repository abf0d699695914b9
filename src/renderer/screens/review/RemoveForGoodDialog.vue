<script setup lang="ts">
import { computedAsync } from '@vueuse/core';
import type { Label } from '../../../shared/project.ts';
import { counted } from '../../../shared/text.ts';
import { call } from '../../api/client.ts';
import NoUndoDialog from '../../components/NoUndoDialog.vue';
import { useNotices } from '../../stores/notices.ts';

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
  <NoUndoDialog
    :title="`Remove ${label.name} for good`"
    action="Remove for good"
    :disabled="!removal"
    @confirm="remove"
    @close="emit('close')"
  >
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
  </NoUndoDialog>
</template>
