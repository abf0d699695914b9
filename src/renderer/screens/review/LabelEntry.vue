<script setup lang="ts">
import { computed } from 'vue';
import type { LabelCount } from '../../../shared/project.ts';
import LabelDot from '../../components/LabelDot.vue';
import { labelColour } from '../../composables/label-colour.ts';
import { useFaceEdits } from '../../stores/face-edits.ts';
import SidebarEntry from './SidebarEntry.vue';

const { label, target } = defineProps<{ label: LabelCount; target: number; current: boolean }>();
const edits = useFaceEdits();
const total = computed(() => label.clean);
const number = computed(() => edits.numberedLabels.findIndex(({ id }) => id === label.id) + 1);
const share = (count: number): string => `${Math.min(100, (100 * count) / target)}%`;
</script>

<template>
  <SidebarEntry
    :title="label.name"
    :current="current"
    :accept="(ids) => edits.label(ids, label.name)"
    class="label"
  >
    <template #icon>
      <span class="lead" aria-hidden="true"
        ><kbd v-if="number > 0">{{ number }}</kbd
        ><LabelDot v-else :label-id="label.id"
      /></span>
    </template>
    <span
      class="numeric small"
      :title="`${label.confirmed} confirmed, ${label.suggested} suggested, of which ${label.confirmed + label.suggested - label.clean} unsure`"
    >
      <span :class="{ good: total >= target }">{{ total.toLocaleString('en') }}</span><span class="quiet">
        / {{ target }}</span
      >
    </span>
    <template #after>
      <span class="meter" :style="{ color: labelColour(label.id) }">
        <span class="suggested" :style="{ width: share(total) }" /><span
          :style="{ width: share(Math.min(total, label.confirmed)) }"
        />
      </span>
    </template>
  </SidebarEntry>
</template>

<style scoped>
.label {
  height: 34px;
}
.lead {
  display: grid;
  flex: none;
  width: 18px;
  place-items: center;
}
.meter {
  position: absolute;
  inset: auto var(--space-2) 5px 34px;
  height: 2px;
  background: var(--line);
  pointer-events: none;
}
.meter span {
  position: absolute;
  height: 100%;
  background: currentColor;
}
.suggested {
  opacity: 0.55;
}
</style>
