<script setup lang="ts">
import { computed } from 'vue';
import { formatIds, formatInfo, trainers, type FormatInfo } from '../../../shared/export-formats.ts';
import { goalOf, withTrainer } from '../../../shared/export-goals.ts';
import { exportRanges, longestCaption } from '../../../shared/export.ts';
import { framingTitles } from '../../../shared/framing.ts';
import CheckField from '../../components/CheckField.vue';
import FormField from '../../components/FormField.vue';
import NumberField from '../../components/NumberField.vue';
import SettingsGroup from '../../components/SettingsGroup.vue';
import { useProject } from '../../stores/project.ts';
import LabelChoice from './LabelChoice.vue';
import { useExport } from './store.ts';

const [store, project] = [useExport(), useProject()];
const families: Record<FormatInfo['holds'], string> = {
  crops: 'Crops',
  boxes: 'Pictures with boxes',
  vectors: 'Vectors',
};
const formatId = computed({ get: () => store.settings.format, set: store.chooseFormat });
const framing = computed({ get: () => store.settings.framing, set: store.chooseFraming });
const trainer = computed({
  get: () => store.applied.trainer,
  set: (id) => (store.settings = id ? withTrainer(store.settings, id) : { ...store.settings, trainer: null }),
});
const isOwnSize = computed({
  get: () => store.settings.resolution !== null,
  set: (on) => (store.settings.resolution = on ? trainers[trainer.value ?? 'kohya-sdxl'].resolution : null),
});
</script>

<template>
  <SettingsGroup title="Layout">
    <LabelChoice />
    <CheckField
      v-if="store.settings.classifier || (goalOf(store.applied) === 'classifier' && project.kind !== 'whole')"
      v-model="store.settings.classifier"
      label="With a ready classifier"
    />
    <FormField v-if="trainer || formatId === 'kohya'" label="Trainer">
      <select v-model="trainer">
        <option v-for="({ title }, id) in trainers" :key="id" :value="id">{{ title }}</option>
        <option :value="null">Another: write no config</option>
      </select>
    </FormField>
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
    <template v-if="store.format.holds === 'crops'">
      <FormField v-if="project.kind !== 'whole'" label="Framing">
        <select v-model="framing">
          <option v-for="(title, id) in framingTitles" :key="id" :value="id">{{ title }}</option>
        </select>
      </FormField>
      <CheckField v-if="trainer || isOwnSize" v-model="isOwnSize" label="Own size, never enlarged" />
      <NumberField
        v-if="store.settings.resolution !== null"
        v-model="store.settings.resolution"
        label="Resolution, px"
        :range="exportRanges.resolution"
      />
      <NumberField v-else v-model="store.settings.size" label="Size, px" :range="exportRanges.size" />
    </template>
    <CheckField
      v-if="store.format.holds === 'boxes'"
      v-model="store.settings.oneClass"
      label="One class, “face”"
      hint="Every real face in an exported picture gets a box."
    />
    <FormField
      v-if="store.format.hasCaptions"
      label="Caption"
      hint="{label} stands for the label, and {tags} for what varies."
    >
      <input v-model="store.settings.caption" :maxlength="longestCaption" />
    </FormField>
    <NumberField
      v-if="formatId === 'facenet'"
      v-model="store.settings.triplets"
      label="Triplets"
      :range="exportRanges.triplets"
    />
  </SettingsGroup>
</template>
