<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue';

// `paths` are the first few of `count`; the slot holds the button that deals with them.
defineProps<{ title: string; text: string; paths: string[]; count: number }>();
</script>

<template>
  <section class="card stack" :aria-label="title">
    <div class="row heading">
      <TriangleAlert class="sign" aria-hidden="true" />
      <div class="grow">
        <h2>{{ title }}</h2>
        <p class="quiet">{{ text }}</p>
      </div>
      <slot />
    </div>
    <details>
      <summary class="quiet">Show which</summary>
      <ul class="small">
        <li v-for="(path, index) in paths" :key="index">{{ path }}</li>
        <li v-if="count > paths.length" class="quiet">
          and {{ (count - paths.length).toLocaleString('en') }} more
        </li>
      </ul>
    </details>
  </section>
</template>

<style scoped>
.card {
  gap: var(--space-1);
}
.heading {
  align-items: flex-start;
}
.sign {
  margin-top: 2px;
  color: var(--warning);
}
details {
  padding-left: var(--space-5);
}
summary {
  width: fit-content;
  cursor: pointer;
}
li {
  margin-top: var(--space-1);
  overflow-wrap: anywhere;
}
</style>
