<script setup lang="ts">
import type { TeachStatus } from '../../../shared/learn.ts';
import { call } from '../../api/client.ts';
import CheckField from '../../components/CheckField.vue';
import FormField from '../../components/FormField.vue';
import SettingsGroup from '../../components/SettingsGroup.vue';
import SettingField from './SettingField.vue';
import { useTeaching } from './store.ts';
import { lossWords, negativeTitles, optimiserTitles } from './words.ts';

defineProps<{ status: TeachStatus }>();
const teaching = useTeaching();
const { settings } = teaching;

const chooseSource = (event: Event) =>
  call('teach.chooseSource', { model: (event.target as HTMLSelectElement).value });
</script>

<template>
  <div class="card groups">
    <SettingsGroup v-if="status.sources.length > 1" title="Vectors">
      <FormField label="Work from" hint="Suggestions, groups and the map use these too.">
        <select :value="status.source" @change="chooseSource">
          <option v-for="source in status.sources" :key="source">{{ source }}</option>
        </select>
      </FormField>
    </SettingsGroup>
    <SettingsGroup title="Method">
      <FormField label="Loss" :hint="lossWords[settings.loss].hint">
        <select v-model="settings.loss">
          <option v-for="({ title }, loss) in lossWords" :key="loss" :value="loss">{{ title }}</option>
        </select>
      </FormField>
      <SettingField
        v-if="settings.loss === 'triplet' || settings.loss === 'contrastive'"
        label="Margin"
        name="margin"
      />
      <template v-if="settings.loss === 'triplet'">
        <FormField label="Negatives">
          <select v-model="settings.negatives">
            <option v-for="(title, kind) in negativeTitles" :key="kind" :value="kind">{{ title }}</option>
          </select>
        </FormField>
        <CheckField v-model="settings.recycle" label="Recycle from the last epoch" />
      </template>
      <template v-if="settings.loss === 'group'">
        <SettingField label="Anchors" name="anchors" />
        <SettingField label="Refinements" name="refinements" />
      </template>
      <div>
        <SettingField label="Strength" name="strength" />
        <p class="quiet small">Up to 1. Higher suits your labels better, and unlabelled people worse.</p>
      </div>
      <CheckField
        v-model="teaching.search"
        label="Search for the best settings"
        hint="Tries several around these first. Slower."
      />
    </SettingsGroup>
    <SettingsGroup title="Training">
      <FormField label="Optimiser">
        <select v-model="settings.optimiser">
          <option v-for="(title, name) in optimiserTitles" :key="name" :value="name">{{ title }}</option>
        </select>
      </FormField>
      <SettingField label="Learning rate" name="learningRate" />
      <SettingField label="Epochs" name="epochs" />
      <SettingField label="Dimensions" name="dimensions" />
      <SettingField label="Labels in a batch" name="identities" />
      <SettingField label="Faces of each" name="facesEach" />
      <SettingField label="Seed" name="seed" />
    </SettingsGroup>
  </div>
</template>

<style scoped>
.groups {
  display: flex;
  gap: var(--space-5);
  padding-block: 0;
}
.groups > .group {
  flex: 0 1 320px;
  border: 0;
}
</style>
