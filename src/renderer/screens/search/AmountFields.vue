<script setup lang="ts">
import { ranges } from '../../../shared/ranges.ts';
import AdvancedSettings from '../../components/AdvancedSettings.vue';
import FormField from '../../components/FormField.vue';
import { useProject } from '../../stores/project.ts';
import { useSearchForm } from './form.ts';

const [form, project] = [useSearchForm(), useProject()];
</script>

<template>
  <FormField
    label="Faces for each name"
    :hint="
      form.target === project.target
        ? 'The project’s target'
        : `Searching changes the project’s target from ${project.target}`
    "
  >
    <input v-model.number="form.target" type="number" min="1" :max="ranges.target.highest" required />
  </FormField>
  <FormField label="Extra words">
    <input v-model="form.extraWords" maxlength="300" placeholder="Series, job, team" />
  </FormField>
  <AdvancedSettings>
    <FormField label="Most downloads each">
      <input v-model.number="form.maxTries" type="number" min="1" placeholder="5 × what is missing" />
    </FormField>
  </AdvancedSettings>
</template>
