<script setup lang="ts">
import { computed } from 'vue';
import type { DeviceId } from '../../../shared/device.ts';
import { call } from '../../api/client.ts';
import FormField from '../../components/FormField.vue';
import JobProgress from '../../components/JobProgress.vue';
import { useLiveQuery } from '../../composables/live-query.ts';
import { useJobs } from '../../stores/jobs.ts';

const jobs = useJobs();
const check = computed(() => jobs.activeOfKind('device'));
const status = useLiveQuery(
  () => [...jobs.jobs.values()].findLast(({ kind }) => kind === 'device')?.state,
  () => call('device.status'),
  { followJobs: false },
);

async function choose({ target }: Event): Promise<void> {
  await call('device.choose', { device: (target as HTMLSelectElement).value as DeviceId });
}
</script>

<template>
  <div v-if="status" class="card stack">
    <JobProgress v-if="check" :job="check" />
    <template v-else>
      <FormField
        label="Run models on"
        hint="For every project on this computer. A device is checked before it is used."
      >
        <select :value="status.chosen" @change="choose">
          <option v-for="{ id, title } in status.available" :key="id" :value="id">{{ title }}</option>
        </select>
      </FormField>
      <p role="status">{{ status.says }}</p>
      <ul v-if="status.models.length > 0" class="quiet small">
        <li v-for="{ id, usesDevice, reason } in status.models" :key="id">
          {{ id }} {{ usesDevice ? 'uses it' : 'stays on the processor' }}: {{ reason }}
        </li>
      </ul>
    </template>
  </div>
</template>
