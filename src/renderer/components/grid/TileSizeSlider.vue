<script setup lang="ts">
import { clamp } from '../../../shared/geometry.ts';
import { useKeys } from '../../keys/keys.ts';
import { tileSizes, useTileSize } from './tile-size.ts';

const size = useTileSize();
const { smallest, largest, step } = tileSizes;
const change = (by: number): number => (size.value = clamp(size.value + by, smallest, largest));

useKeys({
  title: 'Tiles',
  bindings: [
    { keys: ['+', '='], shownAs: '+', title: 'Larger', run: () => change(step) },
    { keys: ['-'], title: 'Smaller', run: () => change(-step) },
  ],
});
</script>

<template>
  <input
    v-model.number="size"
    type="range"
    aria-label="Tile size"
    title="Tile size"
    :min="smallest"
    :max="largest"
    :step="step"
  />
</template>

<style scoped>
input {
  flex: none;
  width: 84px;
}
</style>
