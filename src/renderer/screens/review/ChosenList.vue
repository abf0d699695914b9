<script setup lang="ts">
import { counted } from '../../../shared/text.ts';
import FaceGrid from '../../components/grid/FaceGrid.vue';
import TileSizeSlider from '../../components/grid/TileSizeSlider.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import BackButton from './BackButton.vue';
import { useCarrying } from './carrying.ts';

defineProps<{ title: string; ids: number[] }>();
const carrying = useCarrying();
</script>

<template>
  <ScreenLayout :title="title" :subtitle="counted(ids.length, 'face')">
    <template #tools><BackButton /><TileSizeSlider /></template>
    <FaceGrid :ids="ids" @carry="carrying.pickUp" />
  </ScreenLayout>
</template>
