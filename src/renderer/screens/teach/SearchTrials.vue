<script setup lang="ts">
import { percent, type Trial } from '../../../shared/learn.ts';
import { optimiserTitles } from './words.ts';

defineProps<{ trials: Trial[] }>();
const headings = ['Optimiser', 'Learning rate', 'Dimensions', 'Batch', 'Validation errors'];
</script>

<template>
  <section class="card stack" aria-label="Settings tried">
    <h2>Settings tried, best first</h2>
    <table class="numeric">
      <thead>
        <tr>
          <th v-for="heading in headings" :key="heading" scope="col">{{ heading }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ settings, validationError } in trials" :key="settings.seed">
          <td>{{ optimiserTitles[settings.optimiser] }}</td>
          <td>{{ settings.learningRate }}</td>
          <td>{{ settings.dimensions }}</td>
          <td>{{ settings.identities }} × {{ settings.facesEach }}</td>
          <td>{{ percent(validationError) }}</td>
        </tr>
      </tbody>
    </table>
  </section>
</template>
