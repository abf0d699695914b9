<script setup lang="ts">
import { computed } from 'vue';
import { centreOf } from '../../shared/geometry.ts';
import { handles, type Handle, type Shape } from './shaping.ts';

// One box, in picture pixels. `unit` is the size of a screen pixel there, so handles keep their size.
const { shape, unit } = defineProps<{
  shape: Shape;
  unit: number;
  active?: boolean;
  state?: string;
  caption?: string | null;
}>();
defineEmits<{ grab: [PointerEvent]; resize: [PointerEvent, Handle]; turn: [PointerEvent] }>();

const centre = computed(() => centreOf(shape.box));
const half = computed(() => ({ x: shape.box.width / 2, y: shape.box.height / 2 }));
const stem = computed(() => -half.value.y - 22 * unit);
// On a small box, eight handles would leave nothing to grab.
const shownHandles = computed(() =>
  handles.filter(({ x, y }) => (x && y) || Math.min(half.value.x, half.value.y) > 20 * unit),
);

function cursorFor({ x, y }: Handle): string {
  const eighths = Math.round(((Math.atan2(y, x) * 180) / Math.PI + shape.angle) / 45);
  return `${['ew', 'nwse', 'ns', 'nesw'].at(eighths % 4)}-resize`;
}
</script>

<template>
  <g
    :class="['box', state, { active }]"
    :transform="`translate(${centre.x} ${centre.y}) rotate(${shape.angle})`"
  >
    <rect class="halo" :x="-half.x" :y="-half.y" :width="shape.box.width" :height="shape.box.height" />
    <rect
      class="frame"
      :x="-half.x"
      :y="-half.y"
      :width="shape.box.width"
      :height="shape.box.height"
      @pointerdown.stop="$emit('grab', $event)"
    />
    <text v-if="caption" :transform="`translate(0 ${half.y}) scale(${unit})`" y="19">{{ caption }}</text>
    <template v-if="active">
      <line :y1="-half.y" :y2="stem" />
      <circle class="handle turn" :cy="stem" :r="6 * unit" @pointerdown.stop="$emit('turn', $event)" />
      <rect
        v-for="handle in shownHandles"
        :key="`${handle.x} ${handle.y}`"
        class="handle"
        :data-handle="`${handle.x} ${handle.y}`"
        :x="handle.x * half.x - 5 * unit"
        :y="handle.y * half.y - 5 * unit"
        :width="10 * unit"
        :height="10 * unit"
        :rx="2 * unit"
        :style="{ cursor: cursorFor(handle) }"
        @pointerdown.stop="$emit('resize', $event, handle)"
      />
    </template>
  </g>
</template>

<style scoped>
.box {
  color: var(--on-scrim);
}
.confirmed {
  color: var(--mark-confirmed);
}
.suggested {
  color: var(--mark-suggested);
}
.rejected {
  color: var(--mark-rejected);
}
rect,
line,
circle {
  vector-effect: non-scaling-stroke;
}
.halo {
  fill: none;
  stroke: var(--scrim);
  stroke-width: 4;
  opacity: 0.5;
}
.frame {
  fill: transparent;
  stroke: currentColor;
  stroke-width: 1.5;
  cursor: move;
}
.active .frame,
line {
  stroke: currentColor;
  stroke-width: 2;
}
.handle {
  fill: var(--on-scrim);
  stroke: var(--scrim);
}
.turn {
  cursor: grab;
}
text {
  fill: var(--on-scrim);
  stroke: var(--scrim);
  stroke-width: 4;
  stroke-linejoin: round;
  font-size: var(--text-small);
  font-weight: 600;
  paint-order: stroke;
  text-anchor: middle;
  pointer-events: none;
}
</style>
