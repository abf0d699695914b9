<script setup lang="ts">
import { computed, ref } from 'vue';
import type { ListedImport } from '../../../main/intake/imports.ts';
import { counted, fileNameOf } from '../../../shared/text.ts';
import AppButton from '../../components/AppButton.vue';
import { useNavigation } from '../../stores/navigation.ts';
import ImportReading from './ImportReading.vue';
import TakeBackDialog from './TakeBackDialog.vue';

const { entry, isLast } = defineProps<{ entry: ListedImport; isLast?: boolean }>();
const navigation = useNavigation();
const [isOpen, isAsking] = [ref(isLast), ref(false)];

const title = computed(() => {
  const [first, ...others] = entry.sources;
  if (first === undefined) return entry.example ? `${entry.example} and others` : `Import ${entry.number}`;
  return fileNameOf(first) + (others.length > 0 ? ` and ${counted(others.length, 'other')}` : '');
});

const figures = computed(() => {
  const { pictures, faces, faceless, duplicates, corrected, restored, skipped, failed, state, started } =
    entry;
  return [
    state !== 'finished' &&
      { unfinished: 'Unfinished', cancelled: 'Cancelled', failed: 'Stopped by an error' }[state],
    (pictures > 0 || duplicates === 0) && `${counted(pictures, 'picture')} with ${counted(faces, 'face')}`,
    faceless > 0 && `${faceless} with no face`,
    duplicates > 0 && `${duplicates} already here`,
    corrected > 0 && `${corrected} corrected`,
    restored > 0 && `${restored} restored`,
    skipped > 0 && `${counted(skipped, 'side file')} passed over`,
    failed > 0 && `${failed} failed`,
    started && new Date(started).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' }),
  ].filter(Boolean);
});
</script>

<template>
  <section class="card stack" :aria-label="isLast ? 'Last import' : `Import ${entry.number}`">
    <div class="row">
      <div class="grow about">
        <component :is="isLast ? 'h2' : 'h3'" class="clipped" :title="entry.sources.slice(0, 20).join('\n')">
          {{ isLast ? `Last import: ${title}` : title }}
        </component>
        <p class="quiet">{{ figures.join(' · ') }}</p>
      </div>
      <AppButton v-if="!isLast" look="quiet" :aria-expanded="isOpen" @click="isOpen = !isOpen">
        How it was read
      </AppButton>
      <AppButton v-if="entry.failed > 0" look="quiet" @click="navigation.review({ list: 'failed' })">
        See what failed
      </AppButton>
      <AppButton
        v-if="entry.pictures + entry.failed > 0 || entry.state !== 'finished'"
        look="quiet"
        @click="isAsking = true"
      >
        Take back…
      </AppButton>
      <AppButton v-if="isLast" @click="navigation.review({ list: 'all' })">Review faces</AppButton>
    </div>
    <ImportReading v-if="isOpen" :entry="entry" />
    <TakeBackDialog v-if="isAsking" :number="entry.number" :title="title" @close="isAsking = false" />
  </section>
</template>

<style scoped>
.about {
  min-width: 0;
}
</style>
