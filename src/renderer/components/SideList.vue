<script setup lang="ts" generic="Item extends { id: string | number; heading?: string }">
import { useVirtualList } from '@vueuse/core';
import { computed, watch } from 'vue';
import { clamp } from '../../shared/geometry.ts';
import { useKeys } from '../keys/keys.ts';
import { useSelection } from '../stores/selection.ts';

// A side panel's list, of any length, with one entry open. `noun` names an entry in the key help.
// An entry's `heading` stands above it.
const {
  items,
  noun,
  rowHeight = 32,
} = defineProps<{ items: Item[]; label: string; noun: string; rowHeight?: number }>();
const current = defineModel<Item['id'] | undefined>({ required: true });
defineSlots<{ default(props: { item: Item }): unknown; after?(props: { item: Item }): unknown }>();
const selection = useSelection();
const headingHeight = 36;
const { list, containerProps, wrapperProps } = useVirtualList(
  computed(() => items),
  { itemHeight: (index) => rowHeight + (items[index]?.heading ? headingHeight : 0) },
);
const indexIn = (some: Item[]) => some.findIndex(({ id }) => id === current.value);

function open(index: number): void {
  const place = clamp(index, 0, items.length - 1);
  current.value = items[place]?.id;
  const scroller = containerProps.ref.value;
  scroller?.scrollTo({
    top: clamp(scroller.scrollTop, (place + 1) * rowHeight - scroller.clientHeight, place * rowHeight),
  });
}

// When the open entry has been dealt with, the one that takes its place opens, ready for the next key.
watch(
  () => items,
  (now, before = []) => indexIn(now) < 0 && open(indexIn(before)),
  { immediate: true },
);
watch(current, selection.clear);

useKeys({
  title: 'Side panel',
  bindings: [
    { keys: [']'], title: `Next ${noun}`, run: () => open(indexIn(items) + 1) },
    { keys: ['['], title: `Previous ${noun}`, run: () => open(indexIn(items) - 1) },
  ],
});
</script>

<template>
  <div v-bind="containerProps" class="scroller">
    <ul v-bind="wrapperProps" :aria-label="label">
      <li
        v-for="{ data: item } in list"
        :key="item.id"
        class="row"
        :class="{ current: item.id === current }"
        :style="{ height: `${rowHeight}px`, marginTop: item.heading && `${headingHeight}px` }"
      >
        <h2 v-if="item.heading" class="quiet">{{ item.heading }}</h2>
        <button type="button" class="row grow" :aria-current="item.id === current" @click="current = item.id">
          <slot :item="item" />
        </button>
        <slot name="after" :item="item" />
      </li>
    </ul>
  </div>
</template>

<style scoped>
.scroller {
  flex: 1;
  min-height: 0;
  margin: var(--space-2) 0;
  padding: 0 var(--space-2);
  user-select: none;
}
ul {
  display: flow-root;
}
h2 {
  position: absolute;
  bottom: calc(100% + var(--space-1));
  left: var(--space-2);
  pointer-events: none;
}
li {
  position: relative;
  gap: 0;
  border-radius: var(--radius);
}
li:hover {
  background: var(--hover);
}
li.current {
  background: var(--accent-soft);
}
button {
  height: 100%;
  padding: 0 var(--space-2);
  border-radius: inherit;
  outline-offset: -2px;
}
</style>
