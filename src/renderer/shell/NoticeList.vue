<script setup lang="ts">
import { CircleAlert, X } from '@lucide/vue';
import AppButton from '../components/AppButton.vue';
import IconButton from '../components/IconButton.vue';
import { useNotices, type Notice } from '../stores/notices.ts';

const notices = useNotices();

function act(notice: Notice): unknown {
  notices.dismiss(notice.id);
  return notice.action?.run();
}
</script>

<template>
  <section class="notices" aria-label="Messages" aria-live="polite">
    <div
      v-for="notice in notices.notices"
      :key="notice.id"
      class="row notice"
      :role="notice.isError ? 'alert' : 'status'"
    >
      <CircleAlert v-if="notice.isError" class="danger" aria-hidden="true" />
      <span class="grow text">{{ notice.text }}</span>
      <AppButton v-if="notice.action" look="quiet" class="action" @click="act(notice)">{{
        notice.action.title
      }}</AppButton>
      <IconButton :icon="X" title="Dismiss" @click="notices.dismiss(notice.id)" />
    </div>
  </section>
</template>

<style scoped>
.notices {
  position: fixed;
  right: var(--space-5);
  bottom: 68px;
  z-index: 40;
  display: grid;
  justify-items: end;
  gap: var(--space-2);
  pointer-events: none;
}
.notice {
  max-width: 460px;
  padding: var(--space-1) var(--space-1) var(--space-1) var(--space-3);
  border-radius: var(--radius-large);
  background: var(--raised);
  box-shadow: var(--shadow);
}
/* Only the buttons take the pointer, so a passing message never blocks a click or a drag. */
.notice > button,
.notice[role='alert'] {
  pointer-events: auto;
}
.text {
  padding: var(--space-1) 0;
  overflow-wrap: anywhere;
}
.action {
  color: var(--accent-text);
}
</style>
