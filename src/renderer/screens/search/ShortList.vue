<script setup lang="ts">
import { X } from '@lucide/vue';
import { call } from '../../api/client.ts';
import AppButton from '../../components/AppButton.vue';
import IconButton from '../../components/IconButton.vue';
import { useProject } from '../../stores/project.ts';
import { useSearchForm } from './form.ts';

const [form, project] = [useSearchForm(), useProject()];
</script>

<template>
  <div class="stack">
    <ul v-if="form.short.length > 0" aria-label="Names under the target" tabindex="0">
      <li v-for="{ id, name, clean, suggested, confirmed, references } in form.short" :key="id" class="row">
        <span class="grow clipped">{{ name }}</span>
        <IconButton
          v-if="suggested + confirmed + references === 0"
          :icon="X"
          :title="`Remove ${name}`"
          @click="call('labels.delete', { id })"
        />
        <span class="quiet numeric">{{ clean }} of {{ form.target }}</span>
      </li>
    </ul>
    <p v-else class="quiet">
      {{
        project.summary?.tidy.untidied
          ? 'No name is short, unless Top up finds copies or strangers.'
          : 'Every name has reached the target.'
      }}
    </p>
    <AppButton v-if="form.topUpOnly" @click="form.offerTopUp()">Include every name</AppButton>
  </div>
</template>

<style scoped>
ul {
  --control-height: 24px;
  max-height: 130px;
  overflow-y: auto;
  padding: var(--space-1) var(--space-2);
  border: 1px solid var(--line);
  border-radius: var(--radius);
  line-height: 24px;
}
</style>
