<script setup lang="ts">
import { computed } from 'vue';
import { exportRanges } from '../../../shared/export.ts';
import type { FaceCrop } from '../../../shared/framing.ts';
import CheckField from '../../components/CheckField.vue';
import ChoiceBar from '../../components/ChoiceBar.vue';
import FormField from '../../components/FormField.vue';
import { useProject } from '../../stores/project.ts';
import NumberField from '../../components/NumberField.vue';
import SettingsGroup from '../../components/SettingsGroup.vue';
import { useExport } from './store.ts';

const [store, project] = [useExport(), useProject()];
const holdsCrops = computed(() => store.format.holds === 'crops');
const percent = (fraction: number) => `${Math.round(fraction * 100)}%`;

const paddings: Record<FaceCrop['padding'], string> = {
  avoid: 'Stay inside the picture',
  edge: 'Repeat the edge',
  black: 'Pad with black',
  white: 'Pad with white',
};
const encodings = [
  { value: 'jpeg', title: 'JPEG' },
  { value: 'png', title: 'PNG' },
] as const;
</script>

<template>
  <SettingsGroup :title="holdsCrops ? 'Crops' : 'Pictures'">
    <template v-if="holdsCrops && store.settings.framing === 'face'">
      <FormField label="Margin" :value="percent(store.settings.margin)">
        <input v-model.number="store.settings.margin" type="range" min="0" max="1" step="0.01" />
      </FormField>
      <template v-if="project.kind !== 'whole'">
        <FormField
          label="Towards the hair"
          :value="percent(Math.min(store.settings.lift, store.settings.margin))"
        >
          <input v-model.number="store.settings.lift" type="range" min="0" max="0.5" step="0.01" />
        </FormField>
        <CheckField
          v-model="store.settings.level"
          label="Level the eyes"
          :hint="store.settings.level ? 'Only faces whose detector marked the eyes are turned.' : undefined"
        />
      </template>
      <FormField label="At the picture's edge">
        <select v-model="store.settings.padding">
          <option v-for="(title, padding) in paddings" :key="padding" :value="padding">{{ title }}</option>
        </select>
      </FormField>
    </template>
    <CheckField v-if="holdsCrops && store.offers('square')" v-model="store.settings.square" label="Square" />
    <template v-if="store.offers('encoding')">
      <span class="name">File type</span>
      <ChoiceBar v-model="store.settings.encoding" label="File type" :choices="encodings" />
    </template>
    <NumberField
      v-if="store.applied.encoding === 'jpeg'"
      v-model="store.settings.quality"
      label="JPEG quality"
      :range="exportRanges.quality"
    />
  </SettingsGroup>
</template>

<style scoped>
.name {
  margin-bottom: calc(-1 * var(--space-2));
  font-weight: 500;
}
</style>
