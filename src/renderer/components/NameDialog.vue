<script setup lang="ts">
import { ref } from 'vue';
import AppButton from './AppButton.vue';
import AppDialog from './AppDialog.vue';

// Asks for one name. It stays open, with the reason, if `save` refuses it.
const { initial = '', save } = defineProps<{
  title: string;
  action: string;
  initial?: string;
  save: (name: string) => Promise<unknown>;
}>();
const emit = defineEmits<{ close: [] }>();
const name = ref(initial);
const problem = ref('');

async function submit(): Promise<void> {
  try {
    await save(name.value);
    emit('close');
  } catch (error) {
    problem.value = (error as Error).message;
  }
}
</script>

<template>
  <AppDialog :title="title" :width="380" @close="emit('close')">
    <form class="row" @submit.prevent="submit">
      <input
        v-model="name"
        class="grow"
        autofocus
        required
        aria-label="Name"
        @focus="($event.target as HTMLInputElement).select()"
      />
      <AppButton type="submit" look="primary">{{ action }}</AppButton>
    </form>
    <slot />
    <p v-if="problem" class="danger" role="alert">{{ problem }}</p>
  </AppDialog>
</template>
