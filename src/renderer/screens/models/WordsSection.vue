<script setup lang="ts">
import { Trash2 } from '@lucide/vue';
import { call } from '../../api/client.ts';
import IconButton from '../../components/IconButton.vue';
import { useProject } from '../../stores/project.ts';
import { useWords } from '../../stores/words.ts';
import CatalogueCard from './CatalogueCard.vue';
import type { OfferedModel } from './model-list.ts';

defineProps<{ models: OfferedModel[] }>();
defineEmits<{ add: [OfferedModel]; remove: [{ id: string; title: string }] }>();
const [words, project] = [useWords(), useProject()];

async function drop(tag: string): Promise<void> {
  await call('tags.stopLookingFor', { tag });
  project.announceEdit(`Removed the tag ${tag}`);
}
</script>

<template>
  <section class="stack">
    <div>
      <h2>Words and tags</h2>
      <p class="quiet">Say what each face shows, for searching, filters and captions.</p>
    </div>
    <template v-for="model in models" :key="model.id">
      <p v-if="model.addedAs" class="card row">
        <span class="grow"
          ><strong>{{ model.title }}</strong> {{ model.description }}</span
        >
        <IconButton
          :icon="Trash2"
          :title="`Remove ${model.title}`"
          @click="$emit('remove', { id: model.addedAs, title: model.title })"
        />
      </p>
      <CatalogueCard v-else :model="model" @add="$emit('add', model)" />
    </template>
    <p v-for="{ tag } in words.status?.ownTags" :key="tag" class="row">
      <span class="grow clipped">Your tag “{{ tag }}”</span>
      <IconButton :icon="Trash2" :title="`Stop looking for ${tag}`" @click="drop(tag)" />
    </p>
  </section>
</template>
