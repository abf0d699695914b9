<script setup lang="ts">
import { Ban, Check, Split, Tag } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { Group } from '../../../shared/curate.ts';
import { counted } from '../../../shared/text.ts';
import { call } from '../../api/client.ts';
import AppButton from '../../components/AppButton.vue';
import IconButton from '../../components/IconButton.vue';
import LabelPicker from '../../components/LabelPicker.vue';
import { useLiveQuery } from '../../composables/live-query.ts';
import { useKeys } from '../../keys/keys.ts';
import { useProject } from '../../stores/project.ts';
import { useGrouping } from './grouping.ts';

// What can be done with the whole of the open group.
const { group } = defineProps<{ group: Group }>();
const [project, grouping] = [useProject(), useGrouping()];
const naming = ref(false);
const guess = useLiveQuery(
  () => group.id,
  async (id) => ({ id, labelId: await call('groups.guess', { id }) }),
  { followJobs: false },
);
const likelyName = computed(() =>
  guess.value?.id === group.id ? project.labelName(guess.value.labelId) : null,
);

useKeys({
  title: 'The open group',
  bindings: [
    { keys: ['n'], title: 'Name it', run: () => (naming.value = true) },
    {
      keys: ['y'],
      title: 'Give it the name on offer',
      run: () => likelyName.value && grouping.name(likelyName.value),
    },
    { keys: ['shift+s'], title: 'Split it in two', run: grouping.split },
    { keys: ['shift+x'], title: 'Reject it', run: grouping.reject },
    { keys: ['t'], title: 'Tick it, to merge', run: () => grouping.tick(group.id) },
    { keys: ['g'], title: 'Merge the ticked groups', run: grouping.merge },
  ],
});
</script>

<template>
  <AppButton v-if="likelyName" :icon="Check" shortcut="Y" @click="grouping.name(likelyName)">
    <span class="clipped guess">It is {{ likelyName }}</span>
  </AppButton>
  <AppButton look="primary" :icon="Tag" shortcut="N" @click="naming = true">Name</AppButton>
  <IconButton
    :icon="Split"
    title="Split the group in two"
    :disabled="group.size < 2"
    @click="grouping.split"
  />
  <IconButton :icon="Ban" title="Reject the group" @click="grouping.reject" />
  <LabelPicker
    v-if="naming"
    :title="`Name ${counted(group.size, 'face')}`"
    @pick="grouping.name"
    @close="naming = false"
  />
</template>

<style scoped>
.guess {
  max-width: 160px;
}
</style>
