<script setup lang="ts">
import { CircleAlert, Wrench } from '@lucide/vue';
import type { Finding } from '../../main/maintain/doctor.ts';
import AppDialog from '../components/AppDialog.vue';

defineProps<{ findings: Finding[] }>();
defineEmits<{ close: [] }>();
const mostShown = 200;
</script>

<template>
  <AppDialog title="Check and repair" :width="620" @close="$emit('close')">
    <ul class="stack">
      <li v-for="{ problem, repaired } in findings.slice(0, mostShown)" :key="problem" class="row">
        <component
          :is="repaired ? Wrench : CircleAlert"
          :class="repaired ? 'good' : 'danger'"
          aria-hidden="true"
        />
        <span class="grow">{{ repaired ? 'Repaired: ' : '' }}{{ problem }}</span>
      </li>
    </ul>
    <p v-if="findings.length > mostShown" class="quiet">
      There are more; <code>faceset doctor</code> lists them all.
    </p>
  </AppDialog>
</template>

<style scoped>
li {
  overflow-wrap: anywhere;
}
</style>
