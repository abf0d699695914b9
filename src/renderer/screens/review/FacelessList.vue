<script setup lang="ts">
import { EyeOff, SquareDashed } from '@lucide/vue';
import { computed, shallowRef } from 'vue';
import { counted, fileNameOf } from '../../../shared/text.ts';
import { call, previewUrl } from '../../api/client.ts';
import AppButton from '../../components/AppButton.vue';
import FloatingBar from '../../components/FloatingBar.vue';
import TileCaption from '../../components/grid/TileCaption.vue';
import TileGrid from '../../components/grid/TileGrid.vue';
import TileSizeSlider from '../../components/grid/TileSizeSlider.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import { useLiveCall } from '../../composables/live-query.ts';
import { useKeys } from '../../keys/keys.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useProject } from '../../stores/project.ts';
import ReviewEmpty from './ReviewEmpty.vue';

// The queue of pictures that wait for a box.
const [project, navigation] = [useProject(), useNavigation()];
const ids = useLiveCall('pictures.faceless');
const visible = shallowRef<number[]>([]);
const selected = shallowRef<ReadonlySet<number>>(new Set());
const loaded = useLiveCall('pictures.get', () => ({ ids: visible.value }));
const tiles = computed(
  () =>
    new Map(
      loaded.value?.map((picture) => [
        picture.id,
        {
          url: previewUrl(picture, 320),
          file: fileNameOf(picture.source),
          label: project.labelName(picture.labelId),
        },
      ]),
    ),
);

async function dismiss(): Promise<void> {
  if (selected.value.size === 0) return;
  project.announceEdit(
    `Dismissed ${counted(await call('pictures.dismiss', { ids: [...selected.value] }), 'picture')}`,
  );
}

useKeys({
  title: 'Selected pictures',
  bindings: [{ keys: ['x', 'delete'], shownAs: 'X', title: 'No face here', run: dismiss }],
});
</script>

<template>
  <ScreenLayout title="No face found" :subtitle="ids && counted(ids.length, 'picture')">
    <template #tools><TileSizeSlider /></template>
    <template v-if="ids?.length">
      <TileGrid
        v-slot="{ id }"
        v-model:selected="selected"
        :ids="ids"
        label="Pictures with no face found"
        @visible="visible = $event"
        @open="navigation.drawBoxes(ids, $event)"
      >
        <div class="picture" :title="tiles.get(id)?.file">
          <img v-if="tiles.has(id)" :src="tiles.get(id)?.url" alt="" draggable="false" />
          <TileCaption
            ><span class="clipped">{{
              tiles.get(id)?.label ?? tiles.get(id)?.file ?? 'Loading'
            }}</span></TileCaption
          >
        </div>
      </TileGrid>
      <FloatingBar label="Queue">
        <span class="quiet hint">One drag a picture; its label is already set.</span>
        <AppButton v-if="selected.size > 0" look="quiet" :icon="EyeOff" shortcut="X" @click="dismiss"
          >No face here</AppButton
        >
        <AppButton look="primary" :icon="SquareDashed" @click="navigation.drawBoxes(ids, [...selected][0])"
          >Draw boxes</AppButton
        >
      </FloatingBar>
    </template>
    <ReviewEmpty v-else-if="ids" />
  </ScreenLayout>
</template>

<style scoped>
.picture {
  height: 100%;
  overflow: hidden;
  border-radius: var(--radius);
  background: var(--sunken);
}
img {
  width: 100%;
  height: 100%;
  object-fit: contain;
}
.hint {
  padding-right: var(--space-2);
}
</style>
