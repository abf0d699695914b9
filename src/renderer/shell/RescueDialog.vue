<script setup lang="ts">
import { ref } from 'vue';
import { fileNameOf } from '../../shared/text.ts';
import { call } from '../api/client.ts';
import AppButton from '../components/AppButton.vue';
import AppDialog from '../components/AppDialog.vue';

const { folder } = defineProps<{ folder: string }>();
defineEmits<{ close: [] }>();
const isWorking = ref(false);
const outcome = ref<string>();

async function rescue(): Promise<void> {
  isWorking.value = true;
  const told = await call('project.rescue', { folder }).catch((error: Error) => error.message);
  outcome.value = told ?? 'Nothing was wrong with it after all.';
}
</script>

<template>
  <AppDialog :title="`${fileNameOf(folder)} is damaged`" :width="480" @close="$emit('close')">
    <p v-if="outcome" role="alert">{{ outcome }}</p>
    <p v-else>
      Its database cannot be read in full. Faceset can restore it from its backups and from what is still
      readable, and will say what was lost.
    </p>
    <div class="row">
      <span class="grow" />
      <AppButton v-if="outcome" look="primary" @click="$emit('close')">Done</AppButton>
      <AppButton v-else look="primary" autofocus :disabled="isWorking" @click="rescue">{{
        isWorking ? 'Restoring…' : 'Restore the project'
      }}</AppButton>
    </div>
  </AppDialog>
</template>
