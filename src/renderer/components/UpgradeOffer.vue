<script setup lang="ts">
import { Sparkles } from '@lucide/vue';
import AppButton from './AppButton.vue';
import { useUpgrade } from '../stores/upgrade.ts';

// Under Models the offer stands for good, so that it can be taken up later.
defineProps<{ canDecline?: boolean }>();
const upgrade = useUpgrade();
</script>

<template>
  <section
    v-if="upgrade.titles && !(canDecline && upgrade.isDeclined)"
    class="card row"
    aria-label="Newer models"
  >
    <Sparkles class="quiet" aria-hidden="true" />
    <div class="grow">
      <h2>Newer models are available: {{ upgrade.titles }}</h2>
      <p class="quiet">
        Upgrading looks at every picture again and keeps all that you decided. Boxes that you have not
        reviewed may move, and what was taught must be learnt again.
      </p>
    </div>
    <AppButton v-if="canDecline" look="quiet" @click="upgrade.decline">Not now</AppButton>
    <AppButton @click="upgrade.start">Upgrade</AppButton>
  </section>
</template>

<style scoped>
section {
  gap: var(--space-3);
  padding-block: var(--space-3);
}
</style>
