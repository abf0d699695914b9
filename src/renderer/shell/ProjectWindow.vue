<script setup lang="ts">
import { computed, onMounted } from 'vue';
import { counted } from '../../shared/text.ts';
import { call } from '../api/client.ts';
import LabelPicker from '../components/LabelPicker.vue';
import CropEditor from '../editor/CropEditor.vue';
import { useKeys } from '../keys/keys.ts';
import { useFaceEdits } from '../stores/face-edits.ts';
import { useNavigation } from '../stores/navigation.ts';
import { useNotices } from '../stores/notices.ts';
import { useProject } from '../stores/project.ts';
import { useUpgrade } from '../stores/upgrade.ts';
import DropTarget from './DropTarget.vue';
import PlaceRail from './PlaceRail.vue';
import { screens } from './places.ts';
import TopBar from './TopBar.vue';

const [project, navigation, edits] = [useProject(), useNavigation(), useFaceEdits()];
const index = computed(() => screens.findIndex(({ id }) => id === navigation.screenId));
const stepScreen = (by: number) => navigation.go(screens.at((index.value + by) % screens.length)!.id);

useUpgrade();
onMounted(async () => {
  const warning = await call('project.placeWarning');
  if (warning) useNotices().showError(warning);
});

useKeys({
  title: 'Everywhere',
  layer: 'global',
  bindings: [
    { keys: ['mod+z'], title: 'Undo', run: project.undo },
    { keys: ['mod+shift+z', 'mod+y'], title: 'Redo', run: project.redo },
    { keys: ['mod+.'], title: 'Next screen', run: () => stepScreen(1) },
    { keys: ['mod+,'], title: 'Previous screen', run: () => stepScreen(-1) },
  ],
});
</script>

<template>
  <div class="window">
    <TopBar class="top" />
    <PlaceRail />
    <main>
      <div class="screen" :inert="navigation.editorTour !== null">
        <component :is="screens[index]?.component" />
      </div>
      <CropEditor
        v-if="navigation.editorTour"
        :tour="navigation.editorTour"
        @close="navigation.editorTour = null"
      />
    </main>
    <DropTarget />
    <LabelPicker
      v-if="edits.awaitingLabel"
      :title="`Label ${counted(edits.awaitingLabel.length, 'face')}`"
      @pick="edits.label(edits.awaitingLabel!, $event)"
      @close="edits.awaitingLabel = null"
    />
  </div>
</template>

<style scoped>
.window {
  display: grid;
  height: 100%;
  grid-template: auto minmax(0, 1fr) / auto minmax(0, 1fr);
}
.top {
  grid-column: 1 / -1;
}
main {
  position: relative;
}
.screen {
  height: 100%;
  isolation: isolate;
}
.screen[inert] {
  opacity: 0;
}
</style>
