<script setup lang="ts">
import { computed } from 'vue';
import { percent, type Curves, type EpochPoint } from '../../../shared/learn.ts';
import LineChart, { type Axis } from '../../components/LineChart.vue';

const { curves } = defineProps<{ curves: Curves; keptEpoch?: number }>();

const epochs = computed<Axis>(() => ({
  title: 'Epoch',
  format: String,
  whole: true,
  range: [1, Math.max(2, curves.epochs)],
}));
const loss: Axis = { title: 'Loss', format: (value) => String(Number(value.toPrecision(3))) };
const errors: Axis = { title: 'Taught', format: (value) => percent(value) };
const line = (name: keyof EpochPoint) =>
  computed(() => curves.points.map((point): [number, number] => [point.epoch, point[name]]));
const [lossLine, errorLine] = [line('loss'), line('validationError')];

function summaryOf(what: string, points: [number, number][], { format }: Axis): string {
  const [first, last] = [points[0]?.[1] ?? 0, points.at(-1)?.[1] ?? 0];
  return `${what} went from ${format(first)} to ${format(last)} by epoch ${points.length}`;
}
</script>

<template>
  <div class="curves">
    <figure class="card stack">
      <figcaption><h2>Training loss</h2></figcaption>
      <LineChart :points="lossLine" :x="epochs" :y="loss" :summary="summaryOf('The loss', lossLine, loss)" />
    </figure>
    <figure class="card stack">
      <figcaption class="row">
        <h2 class="grow">Validation errors</h2>
        <span v-if="keptEpoch" class="quiet">epoch {{ keptEpoch }} kept</span>
      </figcaption>
      <LineChart
        :points="errorLine"
        :x="epochs"
        :y="errors"
        :level="{ title: 'Untaught', value: curves.untaughtError }"
        :summary="summaryOf('Pair errors', errorLine, errors)"
      />
    </figure>
  </div>
</template>

<style scoped>
.curves {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: var(--space-3);
}
</style>
