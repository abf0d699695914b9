<script setup lang="ts">
import SplitView from './SplitView.vue';

// Every screen's frame: an optional `side` panel, a bar with the title and `tools`, and the content.
// `page` makes the content a padded, scrolling page; otherwise it is a column that a grid or canvas fills.
defineProps<{ title: string; subtitle?: string; page?: boolean }>();
defineSlots<{ side?(): unknown; tools?(): unknown; default?(): unknown }>();
</script>

<template>
  <SplitView :label="title">
    <template v-if="$slots.side" #side><slot name="side" /></template>
    <div class="main">
      <div class="row bar">
        <h1 class="clipped">{{ title }}</h1>
        <span class="grow clipped quiet numeric">{{ subtitle }}</span>
        <slot name="tools" />
      </div>
      <div class="content" :class="{ page }" :tabindex="page ? 0 : undefined"><slot /></div>
    </div>
  </SplitView>
</template>

<style scoped>
.main,
.content {
  position: relative;
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
}
.bar {
  flex: none;
  height: 48px;
  padding: 0 var(--space-4);
}
h1 {
  flex: 0 0 auto;
  max-width: 40%;
}
.page {
  display: block;
  overflow-y: auto;
  padding: var(--space-2) var(--space-4) var(--space-5);
  outline-offset: -2px;
}
</style>
