<script setup lang="ts" generic="Item">
import { useVirtualList } from '@vueuse/core';
import { computed } from 'vue';

// Any number of cards of one height, of which only those in view are drawn.
const { items, height } = defineProps<{
  items: Item[];
  keyOf: (item: Item) => string | number;
  label: string;
  height: number;
}>();
defineSlots<{ default(props: { item: Item }): unknown }>();
const { list, containerProps, wrapperProps } = useVirtualList(
  computed(() => items),
  { itemHeight: height, overscan: 2 },
);
</script>

<template>
  <div v-bind="containerProps" class="scroller">
    <ul v-bind="wrapperProps" :aria-label="label">
      <li v-for="{ data } in list" :key="keyOf(data)" :style="{ height: `${height}px` }">
        <div class="card row"><slot :item="data" /></div>
      </li>
    </ul>
  </div>
</template>

<style scoped>
.scroller {
  flex: 1;
  min-height: 0;
  padding: 0 var(--space-4);
}
li {
  padding-bottom: var(--space-2);
}
.card {
  gap: var(--space-4);
  height: 100%;
  padding: var(--space-3);
}
</style>
