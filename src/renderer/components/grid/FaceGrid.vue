<script setup lang="ts">
import { storeToRefs } from 'pinia';
import { shallowRef } from 'vue';
import { useFaceDetails } from '../../composables/face-details.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useSelection } from '../../stores/selection.ts';
import SelectionBar from '../SelectionBar.vue';
import FaceTile from './FaceTile.vue';
import TileGrid from './TileGrid.vue';

// Faces on the shared selection, with the usual keys, the selection bar and the crop editor.
// `note` puts a few words on a tile; the `actions` slot adds buttons to the bar.
const { ids, label = 'Faces' } = defineProps<{
  ids: number[];
  label?: string;
  note?: (id: number) => string | undefined;
  /** Leaves out the names, where all are the same. */
  nameless?: boolean;
}>();
defineEmits<{ carry: [] }>();
const navigation = useNavigation();
const selection = useSelection();
const { set: selected } = storeToRefs(selection);
const visible = shallowRef<number[]>([]);
const faces = useFaceDetails(() => visible.value);

// Keys must never act on faces that this grid does not hold.
if (selection.set.size > 0) selection.select(ids.filter((id) => selection.set.has(id)));
</script>

<template>
  <div class="faces">
    <TileGrid
      v-slot="{ id }"
      v-model:selected="selected"
      :ids="ids"
      :label="label"
      @visible="visible = $event"
      @open="navigation.editFace($event, ids)"
      @carry="$emit('carry')"
    >
      <FaceTile :face="faces.get(id)" :note="note?.(id)" :nameless="nameless" />
    </TileGrid>
    <SelectionBar :among="ids"><slot name="actions" /></SelectionBar>
  </div>
</template>

<style scoped>
.faces {
  position: relative;
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
}
</style>
