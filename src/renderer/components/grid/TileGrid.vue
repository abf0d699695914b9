<script setup lang="ts">
import { useElementSize } from '@vueuse/core';
import { computed, onMounted, ref, useId, useTemplateRef, watch } from 'vue';
import { useKeys } from '../../keys/keys.ts';
import { layOut, scrollToShow, tilePosition, tilesIn } from './layout.ts';
import { useTileDrag } from './tile-drag.ts';
import { tileKeys } from './tile-keys.ts';
import { useTileSelection } from './tile-selection.ts';
import { useTileSize } from './tile-size.ts';

// A virtual grid of square tiles with selection by pointer and keyboard. One to a screen.
const { ids } = defineProps<{ ids: number[]; label: string }>();
const selected = defineModel<ReadonlySet<number>>('selected', { required: true });
const emit = defineEmits<{ open: [id: number]; carry: []; visible: [ids: number[]] }>();
defineSlots<{ default(props: { id: number }): unknown }>();

const scroller = useTemplateRef('scroller');
const gridId = useId();
const { width, height } = useElementSize(scroller);
const scrollTop = ref(0);
const tileSize = useTileSize();
const layout = computed(() => layOut(ids.length, width.value, tileSize.value));

// In whole rows, with two to spare on each side, so that most scroll events change nothing.
const firstRow = computed(() => Math.floor(scrollTop.value / layout.value.pitch) - 2);
const shown = computed(() => {
  const { pitch } = layout.value;
  if (width.value === 0) return [];
  const indexes = tilesIn(layout.value, {
    x: 0,
    y: firstRow.value * pitch,
    width: Infinity,
    height: height.value + 5 * pitch,
  });
  return indexes.map((index) => ({ index, id: ids[index]!, ...tilePosition(layout.value, index) }));
});
watch(shown, (tiles) =>
  emit(
    'visible',
    tiles.map(({ id }) => id),
  ),
);

const { cursor, click, moveTo, toggle, followSelection } = useTileSelection(() => ids, selected);
const { band, onPointerDown } = useTileDrag({
  scroller,
  layout,
  ids: () => ids,
  selected,
  click,
  carry: () => emit('carry'),
});

function showCursor(): void {
  if (cursor.value >= 0 && height.value > 0)
    scroller.value?.scrollTo({
      top: scrollToShow(layout.value, cursor.value, scrollTop.value, height.value),
    });
}

// A selection made in the editor or on the map is brought into view; one made here is already under the pointer.
watch(
  [selected, () => height.value > 0],
  () => {
    if (document.activeElement === scroller.value && cursor.value >= 0) return;
    followSelection();
    if (!band.value) showCursor();
  },
  { flush: 'post' },
);
watch(tileSize, showCursor, { flush: 'post' });

onMounted(() => {
  if (document.activeElement === document.body) scroller.value?.focus();
});

useKeys({
  title: 'Grid',
  bindings: tileKeys({
    cursor: () => cursor.value,
    columns: () => layout.value.columns,
    rowsInView: () => Math.max(1, Math.floor(height.value / layout.value.pitch)),
    moveTo(index, modifiers) {
      scroller.value?.focus();
      moveTo(index, modifiers);
      showCursor();
    },
    toggle,
    open() {
      followSelection();
      if (ids.length > 0) emit('open', ids[Math.max(0, cursor.value)]!);
    },
    selectAll: () => (selected.value = new Set(ids)),
    selectNone: () => (selected.value = new Set()),
  }),
});
</script>

<template>
  <div
    ref="scroller"
    class="grid"
    role="listbox"
    tabindex="0"
    aria-multiselectable="true"
    :aria-label="label"
    :aria-activedescendant="
      shown.some(({ index }) => index === cursor) ? `${gridId}-${ids[cursor]}` : undefined
    "
    @scroll.passive="scrollTop = scroller!.scrollTop"
    @pointerdown="onPointerDown"
  >
    <div class="content" :style="{ height: `${layout.height}px`, '--side': `${layout.side}px` }">
      <div
        v-for="{ id, index, x, y } in shown"
        :id="`${gridId}-${id}`"
        :key="id"
        class="tile"
        role="option"
        :class="{ cursor: index === cursor }"
        :aria-selected="selected.has(id)"
        :aria-posinset="index + 1"
        :aria-setsize="ids.length"
        :style="{ left: `${x}px`, top: `${y}px` }"
        @dblclick.exact="emit('open', id)"
      >
        <slot :id="id" />
      </div>
      <div
        v-if="band"
        class="band"
        :style="{
          left: `${band.x}px`,
          top: `${band.y}px`,
          width: `${band.width}px`,
          height: `${band.height}px`,
        }"
      />
    </div>
  </div>
</template>

<style scoped>
.grid {
  flex: 1;
  min-height: 0;
  overflow: hidden scroll;
  outline: 0;
  overflow-anchor: none;
  user-select: none;
}
.content {
  position: relative;
  overflow: hidden;
}
.tile {
  position: absolute;
  width: var(--side);
  height: var(--side);
  border-radius: var(--radius);
}
.tile[aria-selected='true']::after {
  position: absolute;
  inset: -2px;
  border: 3px solid var(--accent);
  border-radius: calc(var(--radius) + 2px);
  background: color-mix(in srgb, var(--accent) 14%, transparent);
  box-shadow: inset 0 0 0 2px var(--canvas);
  content: '';
  pointer-events: none;
}
.grid:focus-visible .cursor {
  outline: 2px solid var(--text);
  outline-offset: 2px;
}
.band {
  position: absolute;
  border: 1px solid var(--accent);
  background: color-mix(in srgb, var(--accent) 20%, transparent);
}
</style>
