<script setup lang="ts">
import { ArrowRight } from '@lucide/vue';
import AppButton from '../components/AppButton.vue';
import { useNextStep } from './next-step.ts';

const next = useNextStep();
</script>

<template>
  <section class="card row next" aria-label="Next step">
    <div v-if="next.isWaiting || !next.step" class="grow">
      <p class="small eyebrow">Under way</p>
      <h2>Working on your pictures</h2>
      <p class="quiet">Faces appear as they are found. You can look around meanwhile.</p>
    </div>
    <template v-else>
      <div class="grow">
        <p class="small eyebrow">Next step</p>
        <h2>{{ next.step.headline }}</h2>
        <p class="quiet">{{ next.step.why }}</p>
      </div>
      <div class="actions">
        <AppButton look="primary" class="take" @click="next.take(next.step.id)">
          <span class="clipped">{{ next.step.action }}</span><ArrowRight aria-hidden="true" />
        </AppButton>
        <AppButton v-if="next.step.labels" look="quiet" @click="next.take('export')"
          >Export as it is</AppButton
        >
      </div>
    </template>
  </section>
</template>

<style scoped>
.next {
  gap: var(--space-4);
  padding: var(--space-4) var(--space-5);
  border-color: transparent;
  background: var(--accent-soft);
}
.eyebrow {
  color: var(--accent-text);
  font-weight: 600;
}
h2 {
  font-size: var(--text-title);
}
.actions {
  display: grid;
  gap: var(--space-1);
}
.actions .take {
  max-width: 260px;
  height: 38px;
  padding: 0 var(--space-4);
}
</style>
