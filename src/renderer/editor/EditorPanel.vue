<script setup lang="ts">
import { ArchiveRestore, Ban, Check, EyeOff, Tag, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import type { Picture } from '../../shared/project.ts';
import AppButton from '../components/AppButton.vue';
import { useFaceEdits } from '../stores/face-edits.ts';
import { useProject } from '../stores/project.ts';
import type { EditorSession } from './session.ts';

// The slot is the preview of the crop.
const { session, picture } = defineProps<{ session: EditorSession; picture: Picture }>();
const [project, edits] = [useProject(), useFaceEdits()];
const { face } = session;
const moods = { confirmed: 'good', suggested: 'warning', rejected: 'danger', reference: 'quiet' };
const pictureLabel = computed(() => project.labelName(picture.labelId));

const facts = computed(() => {
  const { box, angle, score } = face.value ?? {};
  const all = {
    Box: box && `${Math.round(box.width)} × ${Math.round(box.height)} px${angle ? `, ${angle}°` : ''}`,
    Score: score?.toFixed(2),
    Picture: `${picture.width} × ${picture.height} ${picture.format.toUpperCase()}`,
    Source: picture.source,
    Time: picture.time !== null && `${picture.time.toFixed(1)} s`,
    Page: picture.page,
    Author: picture.author,
    Licence: picture.licence,
  };
  return Object.entries(all).filter(([, value]) => value);
});
</script>

<template>
  <section class="stack panel" aria-label="This face" tabindex="0">
    <div class="preview">
      <slot>
        <p class="quiet">
          Drag over a face to box it.<br /><template v-if="session.isQueue && pictureLabel"
            >It will be labelled <strong>{{ pictureLabel }}</strong>.</template
          >
        </p>
      </slot>
    </div>
    <template v-if="face">
      <div class="row">
        <h2 class="grow clipped">{{ project.labelName(face.labelId) ?? 'No label' }}</h2>
        <span v-if="face.unsure" class="small state warning">unsure</span>
        <span v-else-if="face.state !== 'unlabelled'" class="small state" :class="moods[face.state]">{{
          face.state
        }}</span>
      </div>
      <div class="actions">
        <AppButton
          :icon="Check"
          shortcut="C"
          :disabled="!face.unsure && (face.labelId === null || face.state === 'confirmed')"
          @click="edits.decide('confirm', [face.id])"
          >Confirm</AppButton
        >
        <AppButton :icon="Tag" shortcut="L" @click="edits.askForLabel([face.id])">Label</AppButton>
        <AppButton
          v-if="face.state === 'rejected'"
          :icon="ArchiveRestore"
          shortcut="R"
          @click="edits.decide('restore', [face.id])"
          >Restore</AppButton
        >
        <AppButton v-else :icon="Ban" shortcut="X" @click="edits.decide('reject', [face.id])"
          >Reject</AppButton
        >
        <AppButton :icon="Trash2" @click="session.deleteFace">Delete box</AppButton>
      </div>
      <p v-if="!session.isQueue" class="quiet small">
        Drag a new box around the face to replace this one. <kbd>Enter</kbd> brings the next.
      </p>
    </template>
    <AppButton v-else-if="session.isQueue" :icon="EyeOff" shortcut="D" @click="session.dismiss"
      >No face here</AppButton
    >
    <p v-if="picture.truncated" class="small warning">
      This file ends early. It is used as far as it decodes.
    </p>
    <dl class="small">
      <template v-for="[name, value] in facts" :key="name">
        <dt class="quiet">{{ name }}</dt>
        <dd>{{ value }}</dd>
      </template>
    </dl>
  </section>
</template>

<style scoped>
.panel {
  flex: none;
  width: 280px;
  overflow-y: auto;
  padding: var(--space-4);
  border-left: 1px solid var(--line);
  outline-offset: -2px;
  background: var(--panel);
}
.preview {
  display: grid;
  flex: none;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  height: 247px;
  overflow: hidden;
  place-items: center;
  border-radius: var(--radius);
  background: var(--sunken);
  text-align: center;
}
.preview p {
  padding: var(--space-4);
}
strong {
  color: var(--text);
}
h2 {
  font-size: var(--text-large);
}
.state {
  text-transform: capitalize;
}
.actions {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: var(--space-2);
}
.actions > * {
  padding: 0;
}
dl {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  gap: var(--space-1) var(--space-3);
  padding-top: var(--space-3);
  border-top: 1px solid var(--line);
  overflow-wrap: anywhere;
}
</style>
