<script setup lang="ts">
import type { ListedImport } from '../../../main/intake/imports.ts';
import { counted } from '../../../shared/text.ts';
import { call } from '../../api/client.ts';
import AppButton from '../../components/AppButton.vue';
import FaceStrip from '../../components/FaceStrip.vue';
import { useLiveQuery } from '../../composables/live-query.ts';
import { useAdding } from '../../stores/adding.ts';
import { useProject } from '../../stores/project.ts';

// What an import understood, the other ways to read it, and the faces that show whether it was right.
const { entry } = defineProps<{ entry: ListedImport }>();
const [adding, project] = [useAdding(), useProject()];

const samples = useLiveQuery(
  () => entry.number,
  (number) => call('pictures.samplesOfImport', { number }),
);
</script>

<template>
  <ul v-if="entry.findings.length > 0" class="stack" aria-label="How it was read">
    <li v-for="{ says, otherwise } in entry.findings" :key="says">
      {{ says }}
      <div
        v-if="otherwise?.length && (entry.canReadAgain || adding.given.has(entry.number))"
        class="row choices"
      >
        <AppButton
          v-for="{ title, options } in otherwise"
          :key="title"
          :title="title"
          @click="adding.readAgain(entry.number, options)"
        >
          <span class="clipped">Instead, {{ title }}</span>
        </AppButton>
      </div>
    </li>
  </ul>
  <ul v-if="samples?.length" class="samples" aria-label="Sample faces">
    <li v-for="{ labelId, count, faceIds } in samples" :key="labelId ?? 0">
      <p class="clipped">
        <strong>{{ project.labelName(labelId) ?? 'Without a label' }}</strong>
        <span class="quiet small"> · {{ counted(count, 'face') }}</span>
      </p>
      <FaceStrip :ids="faceIds" :size="56" />
    </li>
  </ul>
</template>

<style scoped>
li {
  overflow-wrap: anywhere;
}
.choices {
  flex-wrap: wrap;
  margin-top: var(--space-1);
}
.choices > * {
  max-width: 100%;
}
.samples {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(300px, 1fr));
  gap: var(--space-3);
}
</style>
