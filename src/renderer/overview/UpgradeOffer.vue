<script setup lang="ts">
import { Sparkles } from '@lucide/vue';
import { call } from '../api/client.ts';
import AppButton from '../components/AppButton.vue';
import { useLiveCall } from '../composables/live-query.ts';

const newer = useLiveCall('upgrade.available');
</script>

<template>
  <section v-if="newer?.length" class="card row" aria-label="Newer models">
    <Sparkles class="quiet" aria-hidden="true" />
    <div class="grow">
      <h2>Newer models are available: {{ newer.map(({ title }) => title).join(' and ') }}</h2>
      <p class="quiet">
        Upgrading looks at every picture again and keeps all that you decided. Boxes that you have not
        reviewed may move, and what was taught must be learnt again.
      </p>
    </div>
    <AppButton @click="call('upgrade.start')">Upgrade</AppButton>
  </section>
</template>

<style scoped>
section {
  gap: var(--space-3);
  padding-block: var(--space-3);
}
</style>
