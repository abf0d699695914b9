<script setup lang="ts">
import { useElementSize, usePreferredDark } from '@vueuse/core';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { onBeforeUnmount, useTemplateRef, watch } from 'vue';

export interface Axis {
  title: string;
  format: (value: number) => string;
  range?: [number, number];
  logarithmic?: boolean;
  whole?: boolean;
}

// One line, and perhaps a dashed level to compare it with. `summary` stands in for it with a screen reader.
const { points, x, y, level } = defineProps<{
  points: [number, number][];
  x: Axis;
  y: Axis;
  level?: { title: string; value: number };
  summary: string;
}>();

const host = useTemplateRef('host');
const { width } = useElementSize(host);
const isDark = usePreferredDark();
const height = 200;
let chart: uPlot | undefined;

const token = (name: string): string => getComputedStyle(document.documentElement).getPropertyValue(name);

function axisOf({ format, whole, logarithmic }: Axis): uPlot.Axis {
  const line = { stroke: token('--line'), width: 1 };
  const isShown = (tick: number) => !logarithmic || Number.isInteger(Math.log10(tick));
  return {
    stroke: token('--text-quiet'),
    font: '11px Inter, system-ui, sans-serif',
    grid: line,
    ticks: { show: false },
    filter: (_, ticks) => ticks,
    values: (_, ticks) => ticks.map((tick) => (isShown(tick) ? format(tick) : '')),
    ...(whole && { incrs: [1, 2, 5, 10, 20, 50, 100, 200] }),
  };
}

function readout({ title, format }: Axis): uPlot.Series {
  return { label: title, value: (_, value: number | null) => (value === null ? '' : format(value)) };
}

function options(): uPlot.Options {
  const dashed = { stroke: token('--text-quiet'), dash: [5, 5], points: { show: false } };
  return {
    width: width.value,
    height,
    cursor: { y: false, drag: { x: false, y: false } },
    scales: {
      x: { time: false, distr: x.logarithmic ? 3 : 1, range: x.range },
      y: { range: y.range ?? ((_, __, highest) => [0, highest * 1.1 || 0.01]) },
    },
    axes: [{ ...axisOf(x), size: 26 }, axisOf(y)],
    series: [
      readout(x),
      { ...readout(y), stroke: token('--accent-text'), width: 2, points: { show: points.length === 1 } },
      ...(level ? [{ ...readout({ ...y, title: level.title }), ...dashed }] : []),
    ],
  };
}

function draw(): void {
  chart?.destroy();
  chart = undefined;
  if (!host.value || width.value === 0) return;
  const lines = [points.map(([, value]) => value), ...(level ? [points.map(() => level.value)] : [])];
  chart = new uPlot(options(), [points.map(([at]) => at), ...lines], host.value);
}

watch([() => points, width, isDark], draw, { flush: 'post' });
onBeforeUnmount(() => chart?.destroy());
</script>

<template>
  <div ref="host" class="chart" role="img" :aria-label="summary" />
</template>

<style scoped>
.chart {
  min-height: 228px;
  overflow: hidden;
  contain: inline-size;
}
.chart :deep(.uplot) {
  font-family: inherit;
}
.chart :deep(.u-legend th::after) {
  display: none;
}
.chart :deep(.u-legend) {
  color: var(--text-quiet);
  font-size: var(--text-small);
  white-space: nowrap;
  pointer-events: none;
}
.chart :deep(.u-legend :is(th, td)) {
  padding: var(--space-1) 0;
  border: 0;
  font-weight: 400;
}
</style>
