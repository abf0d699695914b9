<script setup lang="ts">
import { FileText } from '@lucide/vue';
import { useFileDialog } from '@vueuse/core';
import { call } from '../../api/client.ts';
import AppButton from '../../components/AppButton.vue';

// The engine decodes the file, since a list may be UTF-16 or in a legacy code page.
const emit = defineEmits<{ read: [text: string] }>();
const dialog = useFileDialog({ accept: '.txt,.csv,.tsv,text/*', multiple: false, reset: true });
const largestListMb = 20;

dialog.onChange(async (files) => {
  const file = files?.[0];
  if (!file) return;
  if (file.size > largestListMb * 2 ** 20)
    throw new Error(`${file.name}: a list can be ${largestListMb} MB at most.`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  emit('read', await call('collect.decodeList', { name: file.name, base64 }));
});
</script>

<template>
  <AppButton :icon="FileText" @click="dialog.open()">Open a list</AppButton>
</template>
