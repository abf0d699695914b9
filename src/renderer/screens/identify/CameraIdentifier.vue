<script setup lang="ts">
import { CameraOff, UserPlus } from '@lucide/vue';
import { computed, ref, useTemplateRef } from 'vue';
import AppButton from '../../components/AppButton.vue';
import CheckField from '../../components/CheckField.vue';
import EmptyState from '../../components/EmptyState.vue';
import LabelPicker from '../../components/LabelPicker.vue';
import { useRemembered } from '../../stores/preferences.ts';
import { useProject } from '../../stores/project.ts';
import { useCamera } from './camera.ts';
import { useLiveMatches } from './live-matches.ts';
import MatchCard from './MatchCard.vue';

const project = useProject();
const camera = useCamera(useTemplateRef<HTMLVideoElement>('video'));
const wantsBlink = useRemembered<boolean>('requireBlink', false);
const hasEyes = computed(() => project.kind === 'human');
const { latest, shotsTaken, shotsWanted, awaitsBlink, enrol } = useLiveMatches(
  camera,
  () => hasEyes.value && wantsBlink.value,
);
const naming = ref(false);
</script>

<template>
  <EmptyState
    v-if="camera.problem.value"
    :icon="CameraOff"
    title="No picture from the camera"
    :text="camera.problem.value"
  />
  <div v-else class="camera">
    <div class="view">
      <video ref="video" muted playsinline aria-label="Camera" />
      <svg v-if="latest" :viewBox="`0 0 ${latest.width} ${latest.height}`" aria-hidden="true">
        <rect
          v-for="(face, index) in latest.faces"
          :key="index"
          :class="{ known: face.label !== null, waiting: awaitsBlink(face) }"
          :x="face.x"
          :y="face.y"
          :width="face.width"
          :height="face.height"
          rx="6"
        />
      </svg>
      <p v-if="shotsTaken !== null" class="prompt" role="status">
        Turn your head slowly: {{ shotsTaken + 1 }} of {{ shotsWanted }}
      </p>
    </div>
    <div class="stack matches">
      <AppButton :icon="UserPlus" :disabled="!camera.isOn.value || shotsTaken !== null" @click="naming = true"
        >Enrol someone</AppButton
      >
      <CheckField
        v-if="hasEyes"
        v-model="wantsBlink"
        label="Require a blink"
        hint="Stops a photograph. A replayed video defeats it."
      />
      <ul class="stack" aria-label="Faces in view">
        <MatchCard
          v-for="(face, index) in latest?.faces"
          :key="index"
          :face="face"
          :withheld="awaitsBlink(face) ? 'Blink slowly' : undefined"
        />
      </ul>
      <p v-if="!latest?.faces.length" class="quiet">
        {{ camera.isOn.value ? 'No face in view. Look at the camera.' : 'Starting the camera…' }}
      </p>
    </div>
    <LabelPicker v-if="naming" title="Enrol as" @pick="enrol" @close="naming = false" />
  </div>
</template>

<style scoped>
.camera {
  display: flex;
  flex: 1;
  gap: var(--space-4);
  min-height: 0;
  padding: 0 var(--space-4) var(--space-4);
}
.view {
  position: relative;
  flex: 1;
  overflow: hidden;
  border-radius: var(--radius-large);
  background: var(--sunken);
}
/* Mirrored, as people expect to see themselves. */
video,
.view svg {
  position: absolute;
  width: 100%;
  height: 100%;
  transform: scaleX(-1);
}
rect {
  fill: none;
  stroke: var(--on-scrim);
  stroke-width: 3;
  vector-effect: non-scaling-stroke;
}
.known {
  stroke: var(--mark-confirmed);
}
.waiting {
  stroke: var(--mark-suggested);
}
.prompt {
  position: absolute;
  inset: auto 0 0;
  padding: var(--space-3);
  background: var(--scrim);
  color: var(--on-scrim);
  text-align: center;
}
.matches {
  flex: none;
  width: 340px;
  overflow-y: auto;
  padding: 3px;
}
</style>
