<script setup lang="ts">
import { CirclePause, Globe } from '@lucide/vue';
import { useCollecting } from './collecting.ts';

// In the rail from the moment a project opens, so a paused search is seen without visiting the screen.
const collecting = useCollecting();
</script>

<template>
  <component :is="collecting.paused.length > 0 ? CirclePause : Globe" />
</template>
