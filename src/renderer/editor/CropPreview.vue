<script setup lang="ts">
import { useTemplateRef, watchEffect } from 'vue';
import { cropSize, type Region } from '../../shared/crop.ts';
import { fillOf, type FaceCrop } from '../../shared/framing.ts';
import type { Size } from '../../shared/geometry.ts';
import { useProject } from '../stores/project.ts';

const { image, picture, region, padding } = defineProps<{
  image: HTMLImageElement;
  picture: Size;
  region: Region;
  padding: FaceCrop['padding'];
}>();
const project = useProject();
const canvas = useTemplateRef('canvas');
const longSide = 448;

/** Along one axis: the strip of the image to take, and where it goes. The outer two stretch the edge pixels. */
function strips(imageLength: number, length: number, reach: number): [number, number, number, number][] {
  return [
    [0, 1, -reach, reach + 1],
    [imageLength - 1, 1, length - 1, reach + 1],
    [0, imageLength, 0, length],
  ];
}

function draw(context: CanvasRenderingContext2D): void {
  const { width, height } = Object.assign(context.canvas, cropSize(region, longSide));
  const fill = fillOf(padding, project.kind);
  context.fillStyle = fill === 'white' ? 'white' : 'black';
  context.fillRect(0, 0, width, height);
  context.translate(width / 2, height / 2);
  context.scale(width / region.width, height / region.height);
  context.rotate((-region.angle * Math.PI) / 180);
  context.translate(-region.centre.x, -region.centre.y);
  const reach = region.width + region.height;
  const first = fill === 'edge' ? 0 : 2;
  for (const [sx, sw, x, w] of strips(image.naturalWidth, picture.width, reach).slice(first)) {
    for (const [sy, sh, y, h] of strips(image.naturalHeight, picture.height, reach).slice(first)) {
      context.drawImage(image, sx, sy, sw, sh, x, y, w, h);
    }
  }
}

watchEffect(() => {
  const context = canvas.value?.getContext('2d');
  if (context && region.width > 0 && region.height > 0) draw(context);
});
</script>

<template>
  <canvas ref="canvas" role="img" aria-label="The crop as it will be exported" />
</template>

<style scoped>
canvas {
  width: 100%;
  height: 100%;
  object-fit: contain;
}
</style>
