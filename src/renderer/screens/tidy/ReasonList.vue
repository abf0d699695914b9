<script setup lang="ts">
import { Undo2 } from '@lucide/vue';
import { computed } from 'vue';
import { reasonInfo, type TidyChanges } from '../../../shared/tidy.ts';
import AppButton from '../../components/AppButton.vue';
import FaceGrid from '../../components/grid/FaceGrid.vue';
import TileSizeSlider from '../../components/grid/TileSizeSlider.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import { useKeys } from '../../keys/keys.ts';
import { useSelection } from '../../stores/selection.ts';
import { noteOnChange, takeBack } from './changes.ts';

// Every face that tidy changed for one reason.
const { changes } = defineProps<{ changes: TidyChanges }>();
const selection = useSelection();
const ids = computed(() => changes.faces.map(({ id }) => id));
useKeys({
  title: 'What tidy did',
  bindings: [{ keys: ['t'], title: 'Take back for the selected faces', run: () => takeBack(selection.ids) }],
});
</script>

<template>
  <ScreenLayout :title="reasonInfo[changes.reason].title" :subtitle="reasonInfo[changes.reason].description">
    <template #tools>
      <AppButton :icon="Undo2" @click="takeBack(ids)"
        >Take back all {{ ids.length.toLocaleString('en') }}</AppButton
      >
      <TileSizeSlider />
    </template>
    <FaceGrid :ids="ids" :note="(id) => noteOnChange(changes, id)">
      <template #actions>
        <AppButton look="quiet" :icon="Undo2" shortcut="T" @click="takeBack(selection.ids)"
          >Take back</AppButton
        >
      </template>
    </FaceGrid>
  </ScreenLayout>
</template>
