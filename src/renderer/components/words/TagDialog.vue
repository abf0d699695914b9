<script setup lang="ts">
import { computed, ref } from 'vue';
import { splitTags } from '../../../shared/tags.ts';
import { counted } from '../../../shared/text.ts';
import { call } from '../../api/client.ts';
import { useProject } from '../../stores/project.ts';
import AppDialog from '../AppDialog.vue';
import { useTagCounts } from './tag-counts.ts';

const { ids } = defineProps<{ ids: number[] }>();
defineEmits<{ close: [] }>();
const project = useProject();
const typed = ref('');
const counts = useTagCounts(() => ids);
// A tag keeps its row when it is taken away, so that nothing moves under the pointer.
const rows = computed<Map<string, number>>((before) => {
  const emptied = [...(before?.keys() ?? [])].map((tag) => [tag, 0] as const);
  return new Map([...emptied, ...(counts.value?.tags ?? []).map(({ tag, faces }) => [tag, faces] as const)]);
});
const shown = computed(() =>
  [...rows.value].filter(([tag]) => tag.includes(typed.value.trim())).slice(0, 200),
);

async function decide(tags: string[], present: boolean): Promise<void> {
  if (tags.length === 0) return;
  typed.value = '';
  await call('tags.decide', { ids, tags, present });
  project.announceEdit(
    `${present ? 'Tagged' : 'Untagged'} ${counted(ids.length, 'face')}: ${tags.join(', ')}`,
  );
}
</script>

<template>
  <AppDialog :title="`Tags of ${counted(ids.length, 'face')}`" :width="380" @close="$emit('close')">
    <form class="stack" @submit.prevent="decide(splitTags(typed), true)">
      <input v-model="typed" autofocus aria-label="Add a tag" placeholder="Type a tag, and press Enter" />
    </form>
    <div class="rows">
      <label v-for="[tag, faces] in shown" :key="tag" class="row">
        <input
          type="checkbox"
          :checked="faces === counts?.among"
          :indeterminate="faces > 0 && faces !== counts?.among"
          @change="decide([tag], faces !== counts?.among)"
        />
        <span class="grow clipped">{{ tag }}</span>
        <span v-if="counts?.isExact" class="quiet numeric">{{ faces }}</span>
      </label>
    </div>
  </AppDialog>
</template>

<style scoped>
.rows {
  height: 240px;
  overflow-y: auto;
}
label {
  padding: var(--space-1);
}
</style>
