<script setup lang="ts">
import { useElementHover } from '@vueuse/core';
import { useTemplateRef, watchEffect } from 'vue';
import type { FaceFilter } from '../../../shared/project.ts';
import FaceGrid from '../../components/grid/FaceGrid.vue';
import { useSelection } from '../../stores/selection.ts';
import { useCarrying } from './carrying.ts';
import { useSteadyIds, type Order } from './steady-ids.ts';

// The faces that pass a filter. The slot is shown when there are none. Give it a new `key` for another filter or sort.
const { filter, sort } = defineProps<{ filter: FaceFilter; sort: Order }>();
const emit = defineEmits<{ count: [number | undefined] }>();
const [selection, carrying] = [useSelection(), useCarrying()];
const hovered = useElementHover(useTemplateRef('list'));
const ids = useSteadyIds(filter, sort, () => hovered.value || selection.set.size > 0);
watchEffect(() => emit('count', ids.value?.length));
</script>

<template>
  <div ref="list" class="list">
    <FaceGrid
      v-if="ids?.length"
      :ids="ids"
      :nameless="filter.labelId !== undefined"
      @carry="carrying.pickUp"
    />
    <slot v-else-if="ids" />
  </div>
</template>

<style scoped>
.list {
  display: flex;
  flex: 1;
  min-height: 0;
}
</style>
