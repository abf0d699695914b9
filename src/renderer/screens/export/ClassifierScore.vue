<script setup lang="ts">
import { computed } from 'vue';
import { classifierScore, type ClassifierReport } from '../../../shared/export.ts';

const { report } = defineProps<{ report: ClassifierReport }>();
const score = computed(() => classifierScore(report));
</script>

<template>
  <section class="card" aria-label="The classifier's score" tabindex="0">
    <h2>{{ score.title }}</h2>
    <table>
      <tbody>
        <tr v-for="(row, at) in score.table" :key="at" :class="{ 'quiet small': at === 0 }">
          <component :is="at === 0 ? 'th' : 'td'" v-for="(cell, column) in row" :key="column">{{
            cell
          }}</component>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
section {
  flex: none;
  max-height: 30vh;
  padding: var(--space-3);
  overflow-y: auto;
}
th,
td {
  padding-right: var(--space-4);
  text-align: left;
}
</style>
