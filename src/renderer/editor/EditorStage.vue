<script setup lang="ts">
import { Maximize, Square, ZoomIn, ZoomOut } from '@lucide/vue';
import { computed, onMounted, useTemplateRef } from 'vue';
import type { Region } from '../../shared/crop.ts';
import type { Point } from '../../shared/geometry.ts';
import type { Picture } from '../../shared/project.ts';
import IconButton from '../components/IconButton.vue';
import { useRemembered } from '../stores/preferences.ts';
import { useProject } from '../stores/project.ts';
import { useEditorKeys } from './editor-keys.ts';
import EditorBox from './EditorBox.vue';
import { useGestures } from './gestures.ts';
import type { EditorSession } from './session.ts';
import { useViewport } from './viewport.ts';

const { session, picture } = defineProps<{
  session: EditorSession;
  picture: Picture;
  imageUrl: string;
  /** What the export would cut for the face in hand. */
  region: Region | undefined;
  keypoints: (Point & { name: string })[];
}>();
const project = useProject();
const stage = useTemplateRef('stage');
const squareLock = useRemembered<boolean>('squareLock', false);
const viewport = useViewport(stage, () => picture);
const gestures = useGestures(session, viewport, () => squareLock.value);
useEditorKeys(session, viewport, squareLock);
onMounted(() => stage.value?.focus());

const { view } = viewport;
const { face, draft } = session;
const unit = computed(() => 1 / view.value.scale);
// Small boxes lie on top of large ones, so each can be reached.
const layered = computed(() => session.faces.value.toSorted((a, b) => b.box.width - a.box.width));
</script>

<template>
  <div class="frame">
    <div
      ref="stage"
      class="stage"
      :class="{ panning: gestures.spaceHeld.value }"
      role="application"
      tabindex="0"
      aria-label="Picture. Drag, or press N, to draw a box."
      @pointerdown="gestures.draw"
      @contextmenu.prevent
      @wheel.prevent="
        viewport.zoom(Math.exp(-$event.deltaY / ($event.ctrlKey ? 100 : 500)), viewport.onStage($event))
      "
    >
      <svg>
        <g :transform="`translate(${view.x} ${view.y}) scale(${view.scale})`">
          <image
            :key="imageUrl"
            :href="imageUrl"
            :width="picture.width"
            :height="picture.height"
            preserveAspectRatio="none"
          />
          <rect
            v-if="region"
            class="region"
            :transform="`translate(${region.centre.x} ${region.centre.y}) rotate(${region.angle})`"
            :x="-region.width / 2"
            :y="-region.height / 2"
            :width="region.width"
            :height="region.height"
          />
          <EditorBox
            v-for="each in layered"
            :key="each.id"
            :shape="each"
            :unit="unit"
            :active="each.id === face?.id"
            :state="each.state"
            :caption="project.labelName(each.labelId)"
            @grab="gestures.move($event, each)"
            @resize="(event, handle) => gestures.resize(event, each, handle)"
            @turn="gestures.turn($event, each)"
          />
          <EditorBox v-if="draft?.id === null" :shape="draft" :unit="unit" />
          <circle
            v-for="({ x, y }, index) in face?.landmarks"
            :key="index"
            class="landmark"
            :cx="x"
            :cy="y"
            :r="2.5 * unit"
          />
          <circle
            v-for="{ x, y, name } in keypoints"
            :key="name"
            class="keypoint"
            :cx="x"
            :cy="y"
            :r="4 * unit"
          >
            <title>{{ name }}</title>
          </circle>
        </g>
      </svg>
    </div>
    <div class="row tools" role="group" aria-label="View">
      <IconButton
        :icon="Square"
        title="Square lock (S)"
        :pressed="squareLock"
        @click="squareLock = !squareLock"
      />
      <IconButton :icon="ZoomOut" title="Zoom out (-)" @click="viewport.zoom(1 / 1.4)" />
      <span class="quiet small numeric zoom">{{ Math.round(view.scale * 100) }}%</span>
      <IconButton :icon="ZoomIn" title="Zoom in (+)" @click="viewport.zoom(1.4)" />
      <IconButton :icon="Maximize" title="Fit (0)" @click="viewport.fit" />
    </div>
  </div>
</template>

<style scoped>
.frame {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
  background: var(--sunken);
}
.stage {
  position: relative;
  flex: 1;
  overflow: hidden;
  outline: 0;
  cursor: crosshair;
  touch-action: none;
  user-select: none;
}
.stage > svg {
  position: absolute;
  width: 100%;
  height: 100%;
}
.panning,
.panning :deep(*) {
  cursor: grab !important;
}
image,
.region,
.landmark {
  pointer-events: none;
}
.region {
  fill: none;
  stroke: var(--on-scrim);
  stroke-dasharray: 5 5;
  mix-blend-mode: difference;
  vector-effect: non-scaling-stroke;
}
.landmark,
.keypoint {
  fill: var(--mark-confirmed);
  stroke: var(--scrim);
  vector-effect: non-scaling-stroke;
}
.keypoint {
  fill: var(--mark-suggested);
}
.tools {
  justify-content: center;
  gap: 2px;
  padding-bottom: var(--space-2);
}
.zoom {
  width: 44px;
  text-align: center;
}
</style>
