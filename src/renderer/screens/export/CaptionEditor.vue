<script setup lang="ts">
import { ChevronLeft, ChevronRight, RotateCcw } from '@lucide/vue';
import { computed, reactive, ref } from 'vue';
import { counted } from '../../../shared/text.ts';
import { call } from '../../api/client.ts';
import AppButton from '../../components/AppButton.vue';
import IconButton from '../../components/IconButton.vue';
import { useLiveQuery } from '../../composables/live-query.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useExamples } from './preview.ts';
import { useExport } from './store.ts';

const { labels } = defineProps<{ labels: string[] }>();
const [store, jobs, navigation] = [useExport(), useJobs(), useNavigation()];
const pageLength = 24;
const [chosen, find, replacement, wantedPage] = [ref(''), ref(''), ref(''), ref(0)];
const label = computed({
  get: () => (labels.includes(chosen.value) ? chosen.value : labels[0]!),
  set: (name) => ([chosen.value, wantedPage.value] = [name, 0]),
});

const captions = useLiveQuery(
  () => JSON.stringify([label.value, store.applied]),
  () => jobs.runJob(call('export.captions', { settings: store.settings, label: label.value })),
  { followJobs: false },
);
const found = computed(() => (captions.value ?? []).filter(({ text }) => text.includes(find.value)));
const lastPage = computed(() => Math.max(0, Math.ceil(found.value.length / pageLength) - 1));
const page = computed(() => Math.min(wantedPage.value, lastPage.value));
const shown = computed(() => found.value.slice(page.value * pageLength, (page.value + 1) * pageLength));
const shownIds = computed(() => shown.value.map(({ faceId }) => faceId));
const examples = useExamples(() => shownIds.value);
const urlOf = (id: number) => examples.value?.find(({ faceId }) => faceId === id)?.urls[0];

/** What is being typed, which a refresh of the list must not overwrite. */
const drafts = reactive(new Map<number, string>());

async function save(faceId: number, text: string): Promise<void> {
  await call('export.editCaptions', { edits: [{ faceId, text: text.replace(/\s*\n\s*/g, ' ').trim() }] });
  drafts.delete(faceId);
}

async function replaceAll(): Promise<void> {
  const edits = found.value.map(({ faceId, text }) => {
    const parts = text.replaceAll(find.value, () => replacement.value).split(/,\s/);
    return {
      faceId,
      text: parts
        .map((part) => part.trim())
        .filter(Boolean)
        .join(', '),
    };
  });
  await call('export.editCaptions', { edits });
  find.value = replacement.value = '';
}

const textOf = ({ target }: Event) => (target as HTMLTextAreaElement).value;

/** A caption is one line, so Enter ends it, unless it only ends a word in an input method. */
function finish(event: KeyboardEvent): void {
  if (event.isComposing) return;
  event.preventDefault();
  (event.target as HTMLElement).blur();
}
</script>

<template>
  <form class="row" @submit.prevent="replaceAll">
    <select v-model="label" aria-label="Captions of">
      <option v-for="name in labels" :key="name" :value="name">{{ name }}</option>
    </select>
    <input v-model="find" type="search" aria-label="Find" placeholder="Find" />
    <input v-model="replacement" aria-label="Replace with" placeholder="Replace with" />
    <AppButton type="submit" :disabled="find === '' || found.length === 0">Replace all</AppButton>
    <span class="grow quiet numeric count" role="status">{{
      captions && counted(found.length, 'caption')
    }}</span>
    <IconButton
      :icon="ChevronLeft"
      title="Previous page"
      :disabled="page === 0"
      @click="wantedPage = page - 1"
    />
    <IconButton
      :icon="ChevronRight"
      title="Next page"
      :disabled="page === lastPage"
      @click="wantedPage = page + 1"
    />
  </form>
  <ul :key="page" aria-label="Captions">
    <li v-for="{ faceId, text, isEdited } in shown" :key="faceId">
      <button
        type="button"
        class="crop"
        title="Open in the crop editor"
        @click="navigation.editFace(faceId, shownIds)"
      >
        <img v-if="urlOf(faceId)" :src="urlOf(faceId)" alt="" />
      </button>
      <textarea
        :value="drafts.get(faceId) ?? text"
        :aria-label="`Caption of face ${faceId}`"
        @input="drafts.set(faceId, textOf($event))"
        @change="save(faceId, textOf($event))"
        @keydown.enter.exact="finish"
      />
      <IconButton
        v-if="isEdited"
        class="reset"
        :icon="RotateCcw"
        title="Drop this edit"
        @click="save(faceId, '')"
      />
    </li>
  </ul>
</template>

<style scoped>
form > :is(select, input) {
  flex: 0 1 180px;
  min-width: 0;
}
.count {
  text-align: right;
  white-space: nowrap;
}
ul {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(320px, 1fr));
  grid-auto-rows: 160px;
  gap: var(--space-3);
  min-height: 0;
  overflow-y: auto;
}
li {
  position: relative;
  display: grid;
  grid-template: 160px / 160px minmax(0, 1fr);
  gap: var(--space-2);
}
.crop {
  border-radius: var(--radius);
  background: var(--sunken);
}
img {
  display: block;
  width: 100%;
  height: 160px;
  object-fit: contain;
}
textarea {
  height: 100%;
  resize: none;
}
.reset {
  position: absolute;
  right: 2px;
  bottom: 2px;
}
</style>
