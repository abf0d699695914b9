<script setup lang="ts">
import { connection } from '../api/events.ts';
import { desktop } from '../api/desktop.ts';

const lost = desktop
  ? 'The engine stopped and is restarting. Every edit so far is saved.'
  : 'Faceset is not answering. Every edit so far is saved; start it again to go on.';
const refused = 'This page has no valid token. Open the address that Faceset printed when it started.';
</script>

<template>
  <p v-if="connection === 'lost' || connection === 'refused'" class="banner" role="alert">
    {{ connection === 'lost' ? lost : refused }}
  </p>
</template>

<style scoped>
.banner {
  position: fixed;
  top: var(--space-1);
  left: 50%;
  z-index: 50;
  padding: var(--space-2) var(--space-4);
  border-radius: var(--radius);
  background: var(--raised);
  box-shadow: var(--shadow);
  color: var(--warning);
  transform: translateX(-50%);
}
</style>
