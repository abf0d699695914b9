<script setup lang="ts">
import { Merge, RefreshCw } from '@lucide/vue';
import { useDebounceFn } from '@vueuse/core';
import { computed } from 'vue';
import { counted } from '../../../shared/text.ts';
import AppButton from '../../components/AppButton.vue';
import CheckField from '../../components/CheckField.vue';
import FaceStrip from '../../components/FaceStrip.vue';
import FormField from '../../components/FormField.vue';
import SideList from '../../components/SideList.vue';
import { noGroup, useGrouping } from './grouping.ts';

const grouping = useGrouping();
// Each grouping is an undo step, so a run of arrow keys should make only one.
const regroupSoon = useDebounceFn(grouping.regroup, 150);
const entries = computed(() => {
  const size = grouping.listing?.ungrouped ?? 0;
  return [...grouping.groups, ...(size > 0 ? [{ id: noGroup, size, sample: [] }] : [])];
});
</script>

<template>
  <div class="stack controls">
    <FormField label="Strictness" hint="Lower gives larger groups, and higher purer ones.">
      <input
        v-model.number="grouping.settings.strictness"
        type="range"
        min="0"
        max="1"
        step="0.05"
        @change="regroupSoon"
      />
    </FormField>
    <CheckField
      v-model="grouping.settings.includeSuggested"
      label="Include unconfirmed labels"
      @update:model-value="regroupSoon"
    />
    <AppButton v-if="grouping.listing?.newFaces" :icon="RefreshCw" @click="grouping.regroup">
      Group {{ counted(grouping.listing.newFaces, 'new face') }}
    </AppButton>
  </div>
  <SideList v-model="grouping.currentId" :items="entries" label="Groups" noun="group" :row-height="54">
    <template #default="{ item }">
      <span v-if="item.id === noGroup" class="grow">In no group</span>
      <FaceStrip v-else class="grow" :ids="item.sample" :size="44" />
      <span class="quiet numeric small"
        >{{ item.size.toLocaleString('en') }}<span class="visually-hidden"> faces</span></span
      >
    </template>
    <template #after="{ item }">
      <input
        v-if="item.id !== noGroup"
        class="tick"
        type="checkbox"
        title="Tick to merge"
        :aria-label="`Tick the group of ${item.size} to merge`"
        :checked="grouping.ticked.includes(item.id)"
        @change="grouping.tick(item.id)"
      />
    </template>
  </SideList>
  <div v-if="grouping.ticked.length > 0" class="stack foot">
    <AppButton
      look="primary"
      :icon="Merge"
      shortcut="G"
      :disabled="grouping.ticked.length < 2"
      @click="grouping.merge"
    >
      {{ grouping.ticked.length < 2 ? 'Tick another to merge' : `Merge ${grouping.ticked.length} groups` }}
    </AppButton>
  </div>
</template>

<style scoped>
.controls {
  padding: var(--space-3) var(--space-4);
  border-bottom: 1px solid var(--line);
}
.tick {
  margin: 0 var(--space-2) 0 0;
}
.foot {
  padding: var(--space-3);
  border-top: 1px solid var(--line);
}
</style>
