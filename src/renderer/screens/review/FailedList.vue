<script setup lang="ts">
import { FileWarning, ListX } from '@lucide/vue';
import { counted, fileNameOf } from '../../../shared/text.ts';
import { call } from '../../api/client.ts';
import AppButton from '../../components/AppButton.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import { useLiveCall } from '../../composables/live-query.ts';
import ReviewEmpty from './ReviewEmpty.vue';

// Files that could not be read, with the cause.
const failures = useLiveCall('failures.list');
const mostShown = 500;
</script>

<template>
  <ScreenLayout title="Failed" :subtitle="failures && counted(failures.length, 'file')">
    <template v-if="failures?.length" #tools>
      <AppButton :icon="ListX" @click="call('failures.clear')">Clear the list</AppButton>
    </template>
    <ul v-if="failures?.length" class="failures" tabindex="0" aria-label="Files that could not be read">
      <li v-for="{ source, reason } in failures.slice(0, mostShown)" :key="source" class="row">
        <FileWarning class="warning" aria-hidden="true" />
        <div class="grow">
          <p>
            <strong>{{ fileNameOf(source) }}</strong>: {{ reason }}
          </p>
          <p class="quiet small">{{ source }}</p>
        </div>
      </li>
      <li v-if="failures.length > mostShown" class="quiet">
        And {{ counted(failures.length - mostShown, 'more file') }}; <code>faceset status</code> lists them
        all.
      </li>
    </ul>
    <ReviewEmpty v-else-if="failures" />
  </ScreenLayout>
</template>

<style scoped>
.failures {
  overflow-y: auto;
  padding: 0 var(--space-4);
  outline-offset: -2px;
  overflow-wrap: anywhere;
}
li {
  gap: var(--space-3);
  padding: var(--space-2) 0;
  border-top: 1px solid var(--line);
}
</style>
