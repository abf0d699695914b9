<script setup lang="ts">
import { computed } from 'vue';
import { counted } from '../../../shared/text.ts';
import FaceStrip from '../../components/FaceStrip.vue';
import LabelDot from '../../components/LabelDot.vue';
import { useLiveCall } from '../../composables/live-query.ts';
import { useProject } from '../../stores/project.ts';

const { labelId, except = [] } = defineProps<{ labelId: number; except?: number[] }>();
const project = useProject();
const label = computed(() => project.labelsById.get(labelId));
const ids = useLiveCall('faces.ids', () => ({ filter: { labelId }, limit: 5 + except.length }));
</script>

<template>
  <div class="grow stack">
    <div v-if="label" class="row">
      <LabelDot :label-id="labelId" />
      <h2 class="clipped" :title="label.name">{{ label.name }}</h2>
      <span class="quiet small numeric count">{{ counted(label.clean, 'face') }}</span>
    </div>
    <FaceStrip :ids="ids?.filter((id) => !except.includes(id)).slice(0, 5) ?? []" :size="72" />
  </div>
</template>

<style scoped>
.count {
  flex: none;
}
</style>
