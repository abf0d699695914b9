<script setup lang="ts">
import { Ban, Check } from '@lucide/vue';
import { computed, reactive } from 'vue';
import type { DuplicateSet } from '../../../shared/curate.ts';
import { counted, fileNameOf } from '../../../shared/text.ts';
import { call, previewUrl } from '../../api/client.ts';
import AppButton from '../../components/AppButton.vue';
import TileCaption from '../../components/grid/TileCaption.vue';
import { useProject } from '../../stores/project.ts';
import CardList from './CardList.vue';

const { sets } = defineProps<{ sets: DuplicateSet[] }>();
const project = useProject();
/** Where a person prefers another copy to the best one: its id, by the best one's. */
const preferred = reactive(new Map<number, number>());
const bestOf = (set: DuplicateSet) => set[0]!.pictureId;
const keeperOf = (set: DuplicateSet) =>
  set.find(({ pictureId }) => pictureId === preferred.get(bestOf(set)))?.pictureId ?? bestOf(set);
const copies = (count: number) => counted(count, 'copy', 'copies');
const copiesIn = (some: DuplicateSet[]) => copies(some.reduce((sum, set) => sum + set.length - 1, 0));
const total = computed(() => copiesIn(sets));

async function reject(some: DuplicateSet[]): Promise<void> {
  const keeperFirst = some.map((set) => [
    ...new Set([keeperOf(set), ...set.map(({ pictureId }) => pictureId)]),
  ]);
  await call('cleanUp.rejectCopies', { sets: keeperFirst });
  project.announceEdit(`Rejected ${copiesIn(some)}`);
}
</script>

<template>
  <Teleport to="#check-tools" defer>
    <AppButton look="primary" :icon="Ban" @click="reject(sets)">Keep the best, reject {{ total }}</AppButton>
  </Teleport>
  <CardList v-slot="{ item: set }" :items="sets" :key-of="bestOf" label="Sets of copies" :height="204">
    <div class="row grow copies">
      <button
        v-for="{ pictureId, hash, source, width, height } in set"
        :key="pictureId"
        type="button"
        class="small copy"
        :title="`Keep ${source}`"
        :aria-pressed="pictureId === keeperOf(set)"
        @click="preferred.set(bestOf(set), pictureId)"
      >
        <span class="picture">
          <img :src="previewUrl({ id: pictureId, hash }, 320)" alt="" loading="lazy" draggable="false" />
          <TileCaption v-if="pictureId === keeperOf(set)"
            ><Check class="mark" aria-hidden="true" />Keep</TileCaption
          >
        </span>
        <span class="clipped">{{ fileNameOf(source) }}</span>
        <span class="quiet numeric">{{ width }} × {{ height }}</span>
      </button>
    </div>
    <AppButton :icon="Ban" @click="reject([set])">Reject {{ copiesIn([set]) }}</AppButton>
  </CardList>
</template>

<style scoped>
.copies {
  overflow: auto hidden;
}
.copy {
  display: grid;
  flex: none;
  width: 152px;
  outline-offset: -2px;
}
.picture {
  position: relative;
  margin-bottom: var(--space-1);
}
img {
  display: block;
  width: 100%;
  height: 124px;
  border-radius: var(--radius);
  background: var(--sunken);
  object-fit: contain;
}
.mark {
  color: var(--mark-confirmed);
}
</style>
