<script setup lang="ts">
// Measured figures side by side, each with what it means.
defineProps<{ figures: { title: string; value: string; note: string }[] }>();
</script>

<template>
  <dl>
    <div v-for="{ title, value, note } in figures" :key="title" class="card">
      <dt class="quiet">{{ title }}</dt>
      <dd class="numeric value">{{ value }}</dd>
      <dd class="quiet small">{{ note }}</dd>
    </div>
  </dl>
</template>

<style scoped>
dl {
  display: flex;
  gap: var(--space-3);
}
.card {
  flex: 1 1 0;
  min-width: 0;
  padding: var(--space-3) var(--space-4);
}
.value {
  font-size: var(--text-title);
  font-weight: 600;
}
</style>
