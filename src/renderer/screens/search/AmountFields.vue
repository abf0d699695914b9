<script setup lang="ts">
import { computed } from 'vue';
import { defaultMaxTries, mostWanted } from '../../../shared/collect.ts';
import AdvancedSettings from '../../components/AdvancedSettings.vue';
import FormField from '../../components/FormField.vue';
import ContactField from './ContactField.vue';
import { useSearchForm } from './form.ts';

const form = useSearchForm();
const usualBound = computed(() =>
  form.mode === 'names' ? String(defaultMaxTries(form.wanted)) : '5 × what is missing',
);
</script>

<template>
  <div class="pairs">
    <template v-if="form.mode === 'names'">
      <FormField label="For each name">
        <input v-model.number="form.wanted" type="number" min="1" :max="mostWanted" required />
      </FormField>
      <FormField label="Counting">
        <select v-model="form.goal">
          <option value="faces">usable faces</option>
          <option value="pictures">pictures</option>
        </select>
      </FormField>
    </template>
    <FormField label="Extra words" class="wide">
      <input v-model="form.extraWords" maxlength="300" placeholder="Series, job, team" />
    </FormField>
    <AdvancedSettings class="wide">
      <div class="stack">
        <FormField label="Most downloads each">
          <input v-model.number="form.maxTries" type="number" min="1" :placeholder="usualBound" />
        </FormField>
        <ContactField v-if="!form.sources.includes('commons')" />
      </div>
    </AdvancedSettings>
  </div>
</template>

<style scoped>
.pairs {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: var(--space-3) var(--space-2);
}
.wide {
  grid-column: 1 / -1;
}
</style>
