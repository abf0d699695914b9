<script setup lang="ts">
import { ArrowLeft, ChevronLeft, ChevronRight, ImageOff } from '@lucide/vue';
import { computed, nextTick, onUnmounted, watch } from 'vue';
import { frameFace } from '../../shared/framing.ts';
import { wholeBox } from '../../shared/geometry.ts';
import { fileNameOf } from '../../shared/text.ts';
import { call } from '../api/client.ts';
import AppButton from '../components/AppButton.vue';
import EmptyState from '../components/EmptyState.vue';
import IconButton from '../components/IconButton.vue';
import { useLiveCall, useLiveQuery } from '../composables/live-query.ts';
import { useKeys } from '../keys/keys.ts';
import type { EditorTour } from '../stores/navigation.ts';
import CropPreview from './CropPreview.vue';
import EditorPanel from './EditorPanel.vue';
import EditorStage from './EditorStage.vue';
import { imageUrlOf, usePictureImage } from './picture-image.ts';
import { useEditorSession } from './session.ts';

const { tour } = defineProps<{ tour: EditorTour }>();
const emit = defineEmits<{ close: [] }>();
const session = useEditorSession(tour, () => emit('close'));
const { picture, face, draft, position, step } = session;
const { url, image, problem } = usePictureImage(() => picture.value);

const style = useLiveCall('export.cropStyle', undefined, { followJobs: false });
const keypoints = useLiveQuery(
  () => picture.value?.id,
  async (id) => (id === undefined ? [] : call('pictures.keypoints', { id })),
);
const scene = useLiveQuery(
  () => picture.value?.id,
  async (pictureId) => (pictureId === undefined ? undefined : call('export.scene', { pictureId })),
  { followJobs: false },
);
const region = computed(() => {
  const shape = draft.value?.id === null ? { ...draft.value, landmarks: null } : face.value;
  if (!shape || !style.value || !picture.value) return undefined;
  const known = scene.value?.pictureId === picture.value.id ? scene.value : { area: wholeBox(picture.value) };
  return frameFace(shape, style.value, known);
});

// In the queue, the next picture must be there the moment a box is drawn.
watch(image, async (loaded) => {
  const nextId = tour.ids[position.value + 1];
  if (!loaded || !session.isQueue || nextId === undefined) return;
  for (const next of await call('pictures.get', { ids: [nextId] })) new Image().src = imageUrlOf(next);
});

const opener = document.activeElement;
onUnmounted(() => nextTick(() => opener instanceof HTMLElement && opener.focus()));

useKeys({
  title: 'Crop editor',
  layer: 'overlay',
  bindings: [
    { keys: ['enter', 'j', 'pagedown'], title: 'Next', run: () => step(1) },
    { keys: ['k', 'pageup'], title: 'Previous', run: () => step(-1) },
    ...(session.isQueue ? [{ keys: ['d'], title: 'No face here', run: session.dismiss }] : []),
    { keys: ['escape'], title: 'Back', run: () => emit('close') },
  ],
});
</script>

<template>
  <section class="editor" aria-label="Crop editor">
    <div class="row bar">
      <AppButton look="quiet" :icon="ArrowLeft" shortcut="Esc" @click="emit('close')">Back</AppButton>
      <h1 class="grow clipped">{{ picture ? fileNameOf(picture.source) : 'Crop editor' }}</h1>
      <IconButton :icon="ChevronLeft" title="Previous (K)" :disabled="position === 0" @click="step(-1)" />
      <span class="quiet numeric"
        >{{ (position + 1).toLocaleString('en') }} of {{ tour.ids.length.toLocaleString('en') }}</span
      >
      <IconButton
        :icon="ChevronRight"
        title="Next (J)"
        :disabled="position === tour.ids.length - 1"
        @click="step(1)"
      />
    </div>
    <div v-if="picture && url" class="body">
      <EmptyState v-if="problem" :icon="ImageOff" title="This picture cannot be shown" :text="problem" />
      <EditorStage
        v-else
        :session="session"
        :picture="picture"
        :image-url="url"
        :region="region"
        :keypoints="keypoints ?? []"
      />
      <EditorPanel :session="session" :picture="picture">
        <CropPreview
          v-if="image && region && style"
          :image="image"
          :picture="picture"
          :region="region"
          :padding="style.padding"
        />
      </EditorPanel>
    </div>
  </section>
</template>

<style scoped>
.editor {
  position: absolute;
  inset: 0;
  display: flex;
  flex-direction: column;
  background: var(--canvas);
}
.bar {
  flex: none;
  height: 48px;
  padding: 0 var(--space-2);
  border-bottom: 1px solid var(--line);
}
.body {
  display: flex;
  flex: 1;
  min-height: 0;
}
</style>
