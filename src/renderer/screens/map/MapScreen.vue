<script setup lang="ts">
import { ChartScatter, Hand, Lasso, LayoutGrid, Plus } from '@lucide/vue';
import { computed } from 'vue';
import { defaultMapSettings, type Dimensions } from '../../../shared/map.ts';
import { counted } from '../../../shared/text.ts';
import AppButton from '../../components/AppButton.vue';
import ChoiceBar from '../../components/ChoiceBar.vue';
import EmptyState from '../../components/EmptyState.vue';
import IconButton from '../../components/IconButton.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import TagStrip from '../../components/words/TagStrip.vue';
import WordsBox from '../../components/words/WordsBox.vue';
import { useNavigation } from '../../stores/navigation.ts';
import { useRemembered } from '../../stores/preferences.ts';
import { useSelection } from '../../stores/selection.ts';
import { useLegend } from './legend.ts';
import { useMapLayout } from './map-layout.ts';
import type { Tool } from './map-pointer.ts';
import { useMapSearch } from './map-search.ts';
import MapLegend from './MapLegend.vue';
import MapSettings from './MapSettings.vue';
import MapStage from './MapStage.vue';

const [navigation, selection] = [useNavigation(), useSelection()];
const dimensions = useRemembered<Dimensions>('map-dimensions', 2);
const tool = useRemembered<Tool>('map-tool', 'move');
const { layout, status, job, isWaiting, update } = useMapLayout(() => dimensions.value);
const legend = useLegend();
const { categories, shown } = legend;
useMapSearch(() => shown.value);
const dimensionChoices = [
  { value: 2, title: '2-D' },
  { value: 3, title: '3-D' },
] as const;

const hasPoints = computed(() => Boolean(layout.value?.ids.length));
const subtitle = computed(() => {
  const [some, all] = [shown.value, categories.value].map((list) =>
    list.reduce((sum, { ids }) => sum + ids.length, 0),
  );
  if (!all) return undefined;
  return some === all ? counted(all, 'face') : `${some!.toLocaleString('en')} of ${counted(all, 'face')}`;
});
</script>

<template>
  <ScreenLayout title="Map" :subtitle="subtitle">
    <template v-if="categories.length > 0" #side>
      <MapLegend :legend="legend" />
      <MapSettings :settings="status?.settings ?? defaultMapSettings" @lay-out="update" />
    </template>
    <template v-if="categories.length > 0" #tools>
      <AppButton v-if="hasPoints && status?.unplaced && !job" :icon="Plus" @click="update()"
        >Place {{ counted(status.unplaced, 'new face') }}</AppButton
      >
      <WordsBox />
      <IconButton
        :icon="Hand"
        title="Drag to move the map"
        :pressed="tool === 'move'"
        @click="tool = 'move'"
      />
      <IconButton
        :icon="Lasso"
        title="Drag to select with a lasso"
        :pressed="tool === 'lasso'"
        @click="tool = 'lasso'"
      />
      <ChoiceBar v-model="dimensions" label="Dimensions" :choices="dimensionChoices" />
    </template>

    <TagStrip v-if="hasPoints" />
    <MapStage
      v-if="layout && hasPoints"
      :layout="layout"
      :shown="shown"
      :tool="tool"
      :settled="layout === status?.layout && !job"
    >
      <template #actions>
        <AppButton
          look="quiet"
          :icon="LayoutGrid"
          @click="navigation.reviewFaces('From the map', selection.ids)"
          >Review</AppButton
        >
      </template>
    </MapStage>
    <EmptyState
      v-else-if="job"
      :icon="ChartScatter"
      title="Laying out the map"
      text="Faces that look alike will gather into islands."
    />
    <EmptyState
      v-else-if="status?.unplaced"
      :icon="ChartScatter"
      title="No map yet"
      :text="
        isWaiting
          ? 'It will be laid out when all the faces are in.'
          : 'Lay it out to see which faces look alike.'
      "
    >
      <AppButton look="primary" @click="update()">Lay out {{ counted(status.unplaced, 'face') }}</AppButton>
    </EmptyState>
    <EmptyState
      v-else-if="status"
      :icon="ChartScatter"
      title="No faces to map yet"
      text="Add some pictures. Faces that look alike will gather here into islands that you can label in one go."
    >
      <AppButton look="primary" @click="navigation.review({ list: 'all' })">Add pictures</AppButton>
    </EmptyState>
  </ScreenLayout>
</template>
