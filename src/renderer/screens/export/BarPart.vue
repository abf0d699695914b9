<script setup lang="ts">
import type { Part } from './bars.ts';

// A stretch of a bar, or its swatch. Pattern tells the parts apart as well as colour does.
defineProps<{ part: Part }>();
</script>

<template>
  <span class="part" :class="part.id" />
</template>

<style scoped>
.part {
  display: inline-block;
  flex: none;
  width: 10px;
  min-height: 10px;
  border-radius: 2px;
}
.train {
  background: var(--accent);
}
.copies {
  background: repeating-linear-gradient(135deg, var(--accent) 0 1.5px, var(--accent-soft) 1.5px 5px);
}
.val {
  background: var(--good);
}
.test {
  background: var(--mark-suggested);
}
.trimmed {
  border: 1px dashed var(--line-strong);
}
</style>
