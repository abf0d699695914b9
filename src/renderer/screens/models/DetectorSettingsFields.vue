<script setup lang="ts">
import type { DetectorSettings } from '../../../shared/project.ts';
import OptionalNumberField from './OptionalNumberField.vue';

const { usual } = defineProps<{ usual: DetectorSettings }>();
const settings = defineModel<DetectorSettings>({ required: true });
const stages = ['First threshold', 'Second threshold', 'Last threshold'];

function change(changes: DetectorSettings): void {
  const given = Object.entries({ ...settings.value, ...changes }).filter(([, value]) => value !== undefined);
  settings.value = Object.fromEntries(given);
}

/** The three are stored together; one at its usual value shows as empty, like every other field. */
function thresholdAt(stage: number): number | undefined {
  const value = settings.value.thresholds?.[stage];
  return value === usual.thresholds?.[stage] ? undefined : value;
}

function changeThreshold(stage: number, value: number | undefined): void {
  const thresholds: [number, number, number] = [...(settings.value.thresholds ?? usual.thresholds!)];
  thresholds[stage] = value ?? usual.thresholds![stage]!;
  change({ thresholds: String(thresholds) === String(usual.thresholds) ? undefined : thresholds });
}
</script>

<template>
  <div class="fields">
    <OptionalNumberField
      label="Smallest face"
      hint="In pixels."
      :usual="usual.minFace ?? 'Any'"
      :min="8"
      :max="10000"
      :model-value="settings.minFace"
      @update:model-value="change({ minFace: $event })"
    />
    <OptionalNumberField
      v-if="usual.threshold"
      label="Threshold"
      hint="Lower finds more."
      :usual="usual.threshold"
      :min="0"
      :max="1"
      :model-value="settings.threshold"
      @update:model-value="change({ threshold: $event })"
    />
    <OptionalNumberField
      v-if="usual.scaleFactor"
      label="Scale factor"
      hint="Nearer 1 finds more."
      :usual="usual.scaleFactor"
      :min="usual.scaleFactor < 1 ? 0.25 : 1.02"
      :max="usual.scaleFactor < 1 ? 0.98 : 4"
      :model-value="settings.scaleFactor"
      @update:model-value="change({ scaleFactor: $event })"
    />
    <OptionalNumberField
      v-if="usual.minNeighbours"
      label="Neighbours"
      hint="Lower finds more."
      :usual="usual.minNeighbours"
      :min="0"
      :max="100"
      :step="1"
      :model-value="settings.minNeighbours"
      @update:model-value="change({ minNeighbours: $event })"
    />
    <div v-if="usual.thresholds" class="stages">
      <OptionalNumberField
        v-for="(label, stage) in stages"
        :key="label"
        :label="label"
        :usual="usual.thresholds[stage]"
        :min="0"
        :max="1"
        :model-value="thresholdAt(stage)"
        @update:model-value="changeThreshold(stage, $event)"
      />
      <p class="quiet small">A face passes three checks in turn. Lower finds more.</p>
    </div>
  </div>
</template>

<style scoped>
.fields,
.stages {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: var(--space-1) var(--space-3);
}
.fields {
  row-gap: var(--space-3);
  margin-top: var(--space-3);
  padding-top: var(--space-3);
  border-top: 1px solid var(--line);
}
.stages,
.stages p {
  grid-column: 1 / -1;
}
</style>
