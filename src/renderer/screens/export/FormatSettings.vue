<script setup lang="ts">
import { computed } from 'vue';
import { formatIds, formatInfo, type FormatInfo } from '../../../shared/export-formats.ts';
import { exportLimits } from '../../../shared/export.ts';
import FormField from '../../components/FormField.vue';
import WholeNumberField from './WholeNumberField.vue';
import SettingsGroup from '../../components/SettingsGroup.vue';
import { useExport } from './store.ts';

const store = useExport();
const families: Record<FormatInfo['holds'], string> = {
  crops: 'Crops',
  boxes: 'Pictures with boxes',
  vectors: 'Vectors',
};
const formatId = computed({ get: () => store.settings.format, set: store.chooseFormat });
</script>

<template>
  <SettingsGroup title="Layout">
    <FormField label="Format" :hint="store.format.description">
      <select v-model="formatId">
        <optgroup v-for="(title, holds) in families" :key="holds" :label="title">
          <option
            v-for="id in formatIds.filter((id) => formatInfo(id).holds === holds)"
            :key="id"
            :value="id"
          >
            {{ formatInfo(id).title }}
          </option>
        </optgroup>
      </select>
    </FormField>
    <FormField v-if="formatId === 'kohya'" label="Caption" hint="{label} stands for each face's label.">
      <input v-model="store.settings.caption" maxlength="1000" />
    </FormField>
    <WholeNumberField
      v-if="formatId === 'facenet'"
      v-model="store.settings.triplets"
      label="Triplets"
      :limits="exportLimits.triplets"
    />
  </SettingsGroup>
</template>
