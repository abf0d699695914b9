<script setup lang="ts">
import { Download } from '@lucide/vue';
import AppButton from '../../components/AppButton.vue';
import { useJobs } from '../../stores/jobs.ts';
import { useProject } from '../../stores/project.ts';
import type { OfferedModel } from './model-list.ts';

// A model that is not on this computer yet. Nothing is fetched before the click.
defineProps<{ model: OfferedModel }>();
defineEmits<{ add: [] }>();
const [jobs, project] = [useJobs(), useProject()];
</script>

<template>
  <section class="card row" :aria-label="model.title">
    <div class="grow">
      <p>
        <strong>{{ model.title }}</strong>
        <span v-if="model.kind && model.kind !== project.kind" class="quiet small">
          · For {{ model.kind }} projects</span
        >
      </p>
      <p>{{ model.description }}</p>
      <p class="quiet small clipped" :title="model.url">
        {{ (model.bytes / 1e6).toFixed(1) }} MB · Licence: {{ model.licence }} · {{ model.url }}
      </p>
      <p class="quiet small hash">SHA-256: {{ model.sha256 }}</p>
    </div>
    <AppButton
      :icon="Download"
      :aria-label="`Download ${model.title}`"
      :disabled="!!jobs.activeOfKind('add-model')"
      @click="$emit('add')"
      >Download</AppButton
    >
  </section>
</template>

<style scoped>
.card {
  align-items: start;
  padding: var(--space-3);
  border-style: dashed;
  background: none;
}
.hash {
  word-break: break-all;
}
</style>
