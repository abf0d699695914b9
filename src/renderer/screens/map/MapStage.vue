<script setup lang="ts">
import { Maximize, Minus, Plus } from '@lucide/vue';
import { computed, useTemplateRef, watch } from 'vue';
import type { Layout } from '../../../shared/map.ts';
import { counted } from '../../../shared/text.ts';
import IconButton from '../../components/IconButton.vue';
import SelectionBar from '../../components/SelectionBar.vue';
import { useNavigation } from '../../stores/navigation.ts';
import { useSelection } from '../../stores/selection.ts';
import type { Category } from './categories.ts';
import { useDrawing } from './draw/drawing.ts';
import { useMapKeys } from './map-keys.ts';
import { useMapPointer, type Tool } from './map-pointer.ts';
import { useMapView } from './map-view.ts';
import MapPreview from './MapPreview.vue';

const { layout, shown, tool, settled } = defineProps<{
  layout: Layout;
  shown: Category[];
  tool: Tool;
  settled: boolean;
}>();
const [selection, navigation] = [useSelection(), useNavigation()];
const view = useMapView(
  useTemplateRef('stage'),
  () => layout,
  () => shown,
);
const drawing = useDrawing(view, () => shown, useTemplateRef('dots'), useTemplateRef('marks'));
const { dotsKind, isMoving, tileCount } = drawing;

const open = (id: number): void => navigation.editFace(id, selection.set.has(id) ? selection.ids : [id]);
const { hovered, lasso, isDragging, listeners } = useMapPointer(view, drawing, () => tool, open);
const reached = useMapKeys(view, drawing, open);
const previewed = computed(() => hovered.value ?? reached.value);
watch([reached, () => navigation.editorTour], () => (hovered.value = null));

const description = computed(
  () =>
    `Map of ${counted(view.rows.value.length, 'face')}, ${tileCount.value} as thumbnails. Arrow keys go from face to face.`,
);
const cursor = computed(() => {
  if (lasso.value.length > 0 || tool === 'lasso') return 'crosshair';
  return isDragging.value ? 'grabbing' : hovered.value ? 'pointer' : 'grab';
});

watch(
  () => settled && view.size.width > 0 && view.rows.value.length > 0 && navigation.soughtOnMap,
  (sought) => {
    if (!sought) return;
    view.zoomTo(view.points.value.rowsOf(sought));
    navigation.soughtOnMap = null;
  },
  { flush: 'post' },
);
</script>

<template>
  <div
    ref="stage"
    class="stage"
    role="application"
    tabindex="0"
    :aria-label="description"
    :aria-busy="isMoving || !settled"
    :style="{ cursor }"
    v-on="listeners"
    @contextmenu.prevent
  >
    <canvas :key="dotsKind" ref="dots" :data-drawn-with="dotsKind" />
    <canvas ref="marks" />
    <svg aria-hidden="true">
      <polygon :points="lasso.map(({ x, y }) => `${x},${y}`).join(' ')" />
      <circle v-if="reached" :cx="reached.x" :cy="reached.y" r="9" />
    </svg>
    <div aria-live="polite"><MapPreview v-if="previewed" :at="previewed" :within="view.size" /></div>
  </div>
  <div class="zoom" role="group" aria-label="Zoom">
    <IconButton :icon="Plus" title="Zoom in (+)" @click="view.zoom(1.6)" />
    <IconButton :icon="Minus" title="Zoom out (-)" @click="view.zoom(1 / 1.6)" />
    <IconButton :icon="Maximize" title="Show the whole map (0)" @click="view.fit" />
  </div>
  <p v-if="selection.set.size === 0" class="hint quiet small">
    {{ tool === 'lasso' ? 'Draw round faces to select them' : 'Shift-drag to select' }} · Scroll to zoom ·
    Double-click one to edit its crop
  </p>
  <SelectionBar><slot name="actions" /></SelectionBar>
</template>

<style scoped>
.stage {
  position: relative;
  flex: 1;
  overflow: hidden;
  outline-width: 1px;
  outline-offset: -1px;
  touch-action: none;
  user-select: none;
}
canvas,
.stage > svg {
  position: absolute;
  width: 100%;
  height: 100%;
}
polygon,
circle {
  fill: var(--accent);
  fill-opacity: 0.14;
  stroke: var(--accent-text);
  stroke-linejoin: round;
  stroke-width: 1.5;
}
.zoom {
  position: absolute;
  top: var(--space-2);
  right: var(--space-4);
  display: grid;
  padding: 2px;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--panel);
}
.hint {
  position: absolute;
  bottom: var(--space-2);
  left: var(--space-2);
  padding: 2px var(--space-2);
  border-radius: var(--radius);
  background: var(--canvas);
  pointer-events: none;
}
</style>
