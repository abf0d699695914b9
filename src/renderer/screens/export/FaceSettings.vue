<script setup lang="ts">
import { exportRanges } from '../../../shared/export.ts';
import { flawInfo, flawsFor, type Flaw } from '../../../shared/flaws.ts';
import CheckField from '../../components/CheckField.vue';
import { useProject } from '../../stores/project.ts';
import NumberField from '../../components/NumberField.vue';
import SettingsGroup from '../../components/SettingsGroup.vue';
import { useExport } from './store.ts';

const [store, project] = [useExport(), useProject()];

function leaveOut(changed: Flaw, isLeftOut: boolean): void {
  const { without } = store.settings;
  store.settings.without = flawsFor(project.kind).filter((flaw) =>
    flaw === changed ? isLeftOut : without.includes(flaw),
  );
}
</script>

<template>
  <SettingsGroup title="Faces">
    <CheckField v-model="store.settings.confirmedOnly" label="Confirmed only" />
    <CheckField
      v-model="store.settings.unsure"
      label="Unsure too"
      title="The faces that tidy has a question about"
    />
    <CheckField v-model="store.settings.unlabelled" label="Unlabelled too, as one label" />
    <NumberField v-model="store.settings.minFaces" label="Fewest per label" :range="exportRanges.minFaces" />
  </SettingsGroup>
  <SettingsGroup title="Leave out">
    <CheckField
      v-for="flaw in flawsFor(project.kind)"
      :key="flaw"
      :label="flawInfo[flaw].title"
      :title="flawInfo[flaw].description"
      :model-value="store.settings.without.includes(flaw)"
      @update:model-value="leaveOut(flaw, $event)"
    />
  </SettingsGroup>
</template>
