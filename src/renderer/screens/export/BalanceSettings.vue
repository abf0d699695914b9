<script setup lang="ts">
import { computed } from 'vue';
import { exportRanges } from '../../../shared/export.ts';
import CheckField from '../../components/CheckField.vue';
import ChoiceBar from '../../components/ChoiceBar.vue';
import FormField from '../../components/FormField.vue';
import { useProject } from '../../stores/project.ts';
import NumberField from '../../components/NumberField.vue';
import SettingsGroup from '../../components/SettingsGroup.vue';
import { useExport } from './store.ts';

const [store, project] = [useExport(), useProject()];

const isSplit = computed({
  get: () => store.settings.split !== null,
  set: (on) => (store.settings.split = on ? [80, 10, 10] : null),
});
/** Training takes whatever the other two leave. */
function setShares(val: number, test: number): void {
  store.settings.split = [100 - val - test, val, test];
}
const splitUnits = [
  { value: 'face', title: 'By face' },
  { value: 'identity', title: 'By identity' },
] as const;
const splitHints = {
  face: 'Every label is in every split. A picture, track or near-duplicate is never in two.',
  identity: 'Each label is in one split, to test on faces that training never saw.',
};

const raise = computed({
  get: () => (typeof store.settings.balance === 'number' ? 'number' : (store.settings.balance ?? 'none')),
  set(choice) {
    const number = Math.min(project.target, store.settings.cap ?? Infinity);
    store.settings.balance = ({ none: null, max: 'max', number } as const)[choice];
  },
});
const isCapped = computed({
  get: () => store.settings.cap !== null,
  set: (on) =>
    (store.settings.cap = on ? Math.max(project.target, Number(store.settings.balance) || 0) : null),
});
</script>

<template>
  <SettingsGroup title="Split and balance">
    <CheckField v-if="store.offers('split')" v-model="isSplit" label="Split for validation and test" />
    <template v-if="store.offers('split') && store.settings.split">
      <NumberField
        label="Validation, %"
        :model-value="store.settings.split[1]"
        :range="{ lowest: 0, highest: 99 - store.settings.split[2] }"
        @update:model-value="setShares($event, store.settings.split[2])"
      />
      <NumberField
        label="Test, %"
        :model-value="store.settings.split[2]"
        :range="{ lowest: 0, highest: 99 - store.settings.split[1] }"
        @update:model-value="setShares(store.settings.split[1], $event)"
      />
      <ChoiceBar v-model="store.settings.splitBy" label="Split by" :choices="splitUnits" />
      <p class="quiet small">{{ splitHints[store.settings.splitBy] }}</p>
      <CheckField
        v-if="store.settings.format === 'imagefolder' && store.settings.splitBy === 'face'"
        v-model="store.settings.keepSmall"
        label="Keep labels that are too small"
      />
      <CheckField v-model="store.settings.givenSplits" label="Keep a dataset's own splits" />
    </template>

    <template v-if="store.offers('balance')">
      <FormField label="Raise small labels">
        <select v-model="raise">
          <option value="none">No</option>
          <option value="max">To the largest label</option>
          <option value="number">To a number</option>
        </select>
      </FormField>
      <NumberField
        v-if="typeof store.settings.balance === 'number'"
        v-model="store.settings.balance"
        label="At least"
        :range="exportRanges.balance"
      />
      <CheckField
        v-if="store.settings.balance !== null && store.offers('augment')"
        v-model="store.settings.augment"
        label="Vary the copies"
        hint="By flip, rotation, brightness and contrast."
      />
    </template>

    <template v-if="store.offers('cap')">
      <CheckField
        v-model="isCapped"
        label="Trim large labels"
        :hint="isCapped ? 'Sure, sharp and varied faces stay.' : undefined"
      />
      <NumberField
        v-if="store.settings.cap !== null"
        v-model="store.settings.cap"
        label="At most"
        :range="exportRanges.cap"
      />
    </template>
    <NumberField v-model="store.settings.seed" label="Seed" :range="exportRanges.seed" />
    <p v-if="store.applied.split" class="quiet small">
      A face stays in the split that it was first exported in. Another seed deals afresh.
    </p>
  </SettingsGroup>
</template>
