<script setup lang="ts">
import { Camera, ImagePlus, ScanFace, UserSearch } from '@lucide/vue';
import { useEventListener } from '@vueuse/core';
import { shallowRef } from 'vue';
import type { FileIdentification } from '../../../main/identify/identify-file.ts';
import { counted, fileNameOf } from '../../../shared/text.ts';
import { call } from '../../api/client.ts';
import { chooseInput, transferredPaths } from '../../api/files.ts';
import AppButton from '../../components/AppButton.vue';
import EmptyState from '../../components/EmptyState.vue';
import { useKeys } from '../../keys/keys.ts';
import { useJobs } from '../../stores/jobs.ts';
import MatchCard from './MatchCard.vue';

defineEmits<{ camera: [] }>();
const jobs = useJobs();
const results = shallowRef<FileIdentification[]>([]);

async function identify(finding: Promise<string[]>): Promise<void> {
  const paths = await finding;
  if (paths.length > 0) results.value = [];
  for (const path of paths) {
    const result = await jobs.runJob(call('identify.file', { path }));
    if (!result) return;
    results.value = [...results.value, result];
  }
}

const choose = (): Promise<void> => identify(chooseInput('Pictures or videos to identify', 'files'));
const receive = (transfer: DataTransfer | null): unknown => transfer && identify(transferredPaths(transfer));
useEventListener(document, 'paste', (event) => receive(event.clipboardData));
useKeys({ title: 'Identify', bindings: [{ keys: ['o'], title: 'Choose files', run: choose }] });
</script>

<template>
  <div class="stack files" data-own-drop @drop="receive($event.dataTransfer)">
    <EmptyState
      v-if="results.length === 0 && jobs.activeOfKind('identify')"
      :icon="ScanFace"
      title="Looking"
      text="The names appear here."
    />
    <EmptyState
      v-else-if="results.length === 0"
      :icon="UserSearch"
      title="Who is this?"
      text="Drop or paste a picture or a video to name its faces from your labels. Nothing is added to the project."
    >
      <AppButton look="primary" :icon="ImagePlus" @click="choose">Choose files</AppButton>
      <AppButton :icon="Camera" @click="$emit('camera')">Use the camera</AppButton>
    </EmptyState>
    <template v-else>
      <section v-for="(result, index) in results" :key="index" class="stack">
        <p class="clipped">
          <strong>{{ fileNameOf(result.file) }}</strong>
          <span v-if="'error' in result" class="danger" role="alert">: {{ result.error }}</span>
          <span v-else class="quiet"
            >: {{ result.faces.length > 0 ? counted(result.faces.length, 'face') : 'no face found' }}</span
          >
        </p>
        <ul v-if="'faces' in result">
          <MatchCard v-for="(face, number) in result.faces" :key="number" :face="face" />
        </ul>
      </section>
      <p><AppButton :icon="ImagePlus" shortcut="O" @click="choose">Choose others</AppButton></p>
    </template>
  </div>
</template>

<style scoped>
.files {
  flex: 1;
  gap: var(--space-5);
  overflow-y: auto;
  padding: var(--space-2) var(--space-4) var(--space-5);
}
ul {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(340px, 1fr));
  gap: var(--space-3);
}
</style>
