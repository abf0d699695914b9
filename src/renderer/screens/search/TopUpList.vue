<script setup lang="ts">
import AppButton from '../../components/AppButton.vue';
import TargetField from '../../components/TargetField.vue';
import { useProject } from '../../stores/project.ts';
import { useSearchForm } from './form.ts';

const [form, project] = [useSearchForm(), useProject()];
</script>

<template>
  <div class="stack">
    <div class="row"><strong class="grow">Labels under the target</strong><TargetField /></div>
    <ul v-if="form.names.length > 0" aria-label="Labels under the target" tabindex="0">
      <li v-for="{ label, wanted } in form.names" :key="label" class="row">
        <span class="grow clipped">{{ label }}</span>
        <span class="quiet numeric">needs {{ wanted }}</span>
      </li>
    </ul>
    <p v-else-if="form.lacking.length === 0" class="quiet">
      {{
        project.labels.length > 0
          ? 'Every label has reached the target.'
          : 'There are no labels yet. Search for some names first.'
      }}
    </p>
    <AppButton v-if="form.lacking.length > form.names.length" @click="form.topUpOnly = undefined">
      Include all {{ form.lacking.length }} under the target
    </AppButton>
  </div>
</template>

<style scoped>
ul {
  max-height: 170px;
  overflow-y: auto;
  padding: var(--space-1) var(--space-2);
  border: 1px solid var(--line);
  border-radius: var(--radius);
  line-height: 24px;
}
</style>
