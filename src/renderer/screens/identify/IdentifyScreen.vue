<script setup lang="ts">
import { ref } from 'vue';
import ChoiceBar from '../../components/ChoiceBar.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import CameraIdentifier from './CameraIdentifier.vue';
import FileIdentifier from './FileIdentifier.vue';

const inputs = [
  { value: 'files', title: 'Files' },
  { value: 'camera', title: 'Camera' },
] as const;
// Not remembered: the camera comes on only when someone asks for it.
const input = ref<'files' | 'camera'>('files');
</script>

<template>
  <ScreenLayout title="Identify">
    <template #tools><ChoiceBar v-model="input" label="What to look at" :choices="inputs" /></template>
    <CameraIdentifier v-if="input === 'camera'" />
    <FileIdentifier v-else @camera="input = 'camera'" />
  </ScreenLayout>
</template>
