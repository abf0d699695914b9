<script setup lang="ts">
import {
  ArchiveRestore,
  Ban,
  ChartScatter,
  Check,
  Crop,
  Ellipsis,
  Eraser,
  ScanSearch,
  Tag,
  Tags,
  X,
} from '@lucide/vue';
import { computed, shallowRef } from 'vue';
import { useFaceDetails } from '../composables/face-details.ts';
import { decisionKeys } from '../keys/decision-keys.ts';
import { useKeys } from '../keys/keys.ts';
import { useFaceEdits } from '../stores/face-edits.ts';
import { useNavigation } from '../stores/navigation.ts';
import { useSelection } from '../stores/selection.ts';
import AppButton from './AppButton.vue';
import AppMenu, { type MenuItem } from './AppMenu.vue';
import FloatingBar from './FloatingBar.vue';
import IconButton from './IconButton.vue';
import TagDialog from './words/TagDialog.vue';

// What can be done with the selected faces, as buttons and as keys. `among` is what the editor steps through.
const { among } = defineProps<{ among?: number[] }>();
const [selection, edits, navigation] = [useSelection(), useFaceEdits(), useNavigation()];
/** The buttons follow a sample, since a selection can hold every face in the project. */
const sampled = 200;
const details = useFaceDetails(() => selection.ids.slice(0, sampled));
const sample = computed(() => [...details.value.values()]);
const areRejected = computed(
  () => sample.value.length > 0 && sample.value.every(({ state }) => state === 'rejected'),
);

const canConfirm = computed(
  () => selection.set.size > sampled || sample.value.some(({ labelId }) => labelId !== null),
);

const findSimilar = () =>
  selection.ids.length > 0 && navigation.review({ list: 'similar', ids: selection.ids });
const showOnMap = () => selection.ids.length > 0 && navigation.showOnMap(selection.ids);
const editCrop = () => navigation.editFace(selection.ids[0]!, among ?? selection.ids);
const tagging = shallowRef<number[]>([]);
const editTags = () => (tagging.value = selection.ids);
const more: MenuItem[] = [
  { title: 'Edit the tags', icon: Tags, shortcut: '#', run: editTags },
  { title: 'Edit the crop', icon: Crop, shortcut: 'E', run: editCrop },
  {
    title: 'Remove the label',
    icon: Eraser,
    shortcut: 'U',
    run: () => edits.decide('unlabel', selection.ids),
  },
  { title: 'Show on map', icon: ChartScatter, shortcut: 'M', run: showOnMap },
  { title: 'Find similar', icon: ScanSearch, shortcut: 'F', run: findSimilar },
];

useKeys({
  title: 'Selected faces',
  bindings: [
    ...decisionKeys(() => selection.ids),
    { keys: ['#'], title: 'Edit the tags', run: editTags },
    { keys: ['m'], title: 'Show on map', run: showOnMap },
    { keys: ['f'], title: 'Find similar', run: findSimilar },
  ],
});
</script>

<template>
  <FloatingBar v-if="selection.set.size > 0" label="Selected faces">
    <span class="numeric count">{{ selection.set.size.toLocaleString('en') }} selected</span>
    <slot />
    <AppButton
      v-if="canConfirm"
      look="quiet"
      :icon="Check"
      shortcut="C"
      @click="edits.decide('confirm', selection.ids)"
      >Confirm</AppButton
    >
    <AppButton look="quiet" :icon="Tag" shortcut="L" @click="edits.askForLabel(selection.ids)"
      >Label</AppButton
    >
    <AppButton
      v-if="areRejected"
      look="quiet"
      :icon="ArchiveRestore"
      shortcut="R"
      @click="edits.decide('restore', selection.ids)"
      >Restore</AppButton
    >
    <AppButton v-else look="quiet" :icon="Ban" shortcut="X" @click="edits.decide('reject', selection.ids)"
      >Reject</AppButton
    >
    <AppMenu :items="more"><IconButton :icon="Ellipsis" title="More actions" /></AppMenu>
    <IconButton :icon="X" title="Select none" @click="selection.clear()" />
  </FloatingBar>
  <TagDialog v-if="tagging.length > 0" :ids="tagging" @close="tagging = []" />
</template>

<style scoped>
.count {
  padding-right: var(--space-2);
  font-weight: 600;
}
</style>
