<script setup lang="ts">
import { desktop } from '../../api/desktop.ts';
import CheckField from '../../components/CheckField.vue';
import ChoiceBar from '../../components/ChoiceBar.vue';
import FormField from '../../components/FormField.vue';
import SettingsGroup from '../../components/SettingsGroup.vue';
import { useAddChoices } from './choices.ts';
import LabelSettings from './LabelSettings.vue';

const choices = useAddChoices();
const samplings = [
  { value: false, title: 'At a rate' },
  { value: true, title: 'At each cut' },
];
</script>

<template>
  <SettingsGroup title="Labels">
    <LabelSettings />
  </SettingsGroup>
  <SettingsGroup title="Videos and animations">
    <ChoiceBar v-model="choices.scenes" label="Look at frames" :choices="samplings" />
    <FormField v-if="!choices.scenes" label="Frames a second" :value="choices.fps">
      <input v-model.number="choices.fps" type="range" min="0.5" max="15" step="0.5" />
    </FormField>
    <FormField
      label="Frames kept of each face"
      :value="choices.perTrack"
      hint="A face is followed while it is in view, and its best frames are kept."
    >
      <input v-model.number="choices.perTrack" type="range" min="1" max="20" />
    </FormField>
  </SettingsGroup>
  <SettingsGroup title="Originals">
    <CheckField
      v-model="choices.link"
      label="Leave them where they are"
      :disabled="!desktop"
      :hint="
        desktop
          ? 'Saves the space of a copy. If they move, you point to them again.'
          : 'Needs the desktop app: a browser can only send copies.'
      "
    />
  </SettingsGroup>
</template>
