<script setup lang="ts">
import { computed } from 'vue';
import type { Verification } from '../../../shared/learn-scores.ts';
import { percent } from '../../../shared/learn.ts';
import { counted } from '../../../shared/text.ts';
import LineChart, { type Axis } from '../../components/LineChart.vue';

const { score } = defineProps<{ score: Verification }>();

const leastFar = 1e-4;
const tidy = (share: number): string => `${Number((100 * share).toPrecision(3))}%`;
const x: Axis = { title: 'False accepts (FAR)', format: tidy, range: [leastFar, 1], logarithmic: true };
const y: Axis = { title: 'True accepts (TAR)', format: tidy, range: [0, 1.02] };

// A logarithmic axis has no zero.
const points = computed(() =>
  score.roc.map(({ far, tar }): [number, number] => [Math.max(far, leastFar), tar]),
);
const rows = computed(() => [
  ['Precision', percent(score.precision, 2)],
  ['Recall', percent(score.recall, 2)],
  ['Area under the curve', score.auc.toFixed(4)],
  ...Object.entries(score.tarAtFar).map(([far, tar]) => [`TAR at FAR ${tidy(Number(far))}`, percent(tar, 2)]),
  ['Best threshold', score.threshold.toFixed(3)],
]);
</script>

<template>
  <section class="card verification" aria-label="Verification">
    <div class="stack">
      <div class="row">
        <h2>Same or different</h2>
        <span class="quiet"
          >ROC curve of {{ counted(score.pairs, 'pair') }} in {{ counted(score.folds, 'fold') }}</span
        >
      </div>
      <LineChart
        :points="points"
        :x="x"
        :y="y"
        :summary="`ROC curve with an area of ${score.auc.toFixed(4)}`"
      />
    </div>
    <table>
      <tbody>
        <tr v-for="[title, value] in rows" :key="title">
          <th scope="row">{{ title }}</th>
          <td class="numeric">{{ value }}</td>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
.verification {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 260px;
  gap: var(--space-5);
}
td {
  text-align: right;
}
tr:last-child > * {
  border: 0;
}
</style>
