<script setup lang="ts">
import { labelColour } from '../composables/label-colour.ts';

defineProps<{ labelId: number }>();
</script>

<template>
  <span class="dot" :style="{ background: labelColour(labelId) }" />
</template>

<style scoped>
.dot {
  flex: none;
  width: 8px;
  height: 8px;
  border-radius: 50%;
}
</style>
