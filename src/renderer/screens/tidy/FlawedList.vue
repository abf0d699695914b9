<script setup lang="ts">
import { Ban } from '@lucide/vue';
import { computed } from 'vue';
import type { FlawedFace } from '../../../main/curate/quality/flawed.ts';
import AppButton from '../../components/AppButton.vue';
import FaceGrid from '../../components/grid/FaceGrid.vue';
import TileSizeSlider from '../../components/grid/TileSizeSlider.vue';
import { useFaceEdits } from '../../stores/face-edits.ts';

const { faces } = defineProps<{ faces: FlawedFace[]; showsSize: boolean }>();
const edits = useFaceEdits();
const values = computed(() => new Map(faces.map(({ id, value }) => [id, value])));
const ids = computed(() => [...values.value.keys()]);
const sizeOf = (id: number) => `${Math.floor(values.value.get(id) ?? 0)} px`;
</script>

<template>
  <Teleport to="#check-tools" defer>
    <AppButton look="primary" :icon="Ban" @click="edits.decide('reject', ids)">
      Reject all {{ ids.length.toLocaleString('en') }}
    </AppButton>
    <TileSizeSlider />
  </Teleport>
  <FaceGrid :ids="ids" :note="showsSize ? sizeOf : undefined" />
</template>
