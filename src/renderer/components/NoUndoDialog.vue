<script setup lang="ts">
import AppButton from './AppButton.vue';
import AppDialog from './AppDialog.vue';

// Only what undo cannot take back asks first. The slot says what will be lost.
defineProps<{ title: string; action: string; disabled?: boolean }>();
const emit = defineEmits<{ close: []; confirm: [] }>();
</script>

<template>
  <AppDialog :title="title" @close="emit('close')">
    <slot />
    <div class="row">
      <span class="grow" />
      <AppButton autofocus @click="emit('close')">Keep</AppButton>
      <AppButton look="danger" :disabled="disabled" @click="emit('confirm')">{{ action }}</AppButton>
    </div>
  </AppDialog>
</template>
