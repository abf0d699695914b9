<script setup lang="ts">
import { Gauge } from '@lucide/vue';
import type { ProjectScore } from '../../../shared/learn-scores.ts';
import { percent } from '../../../shared/learn.ts';
import { counted } from '../../../shared/text.ts';
import { call } from '../../api/client.ts';
import AppButton from '../../components/AppButton.vue';
import AwaitedJob from '../../components/AwaitedJob.vue';
import EmptyState from '../../components/EmptyState.vue';
import { useLiveJob } from '../../composables/live-job.ts';
import { useNavigation } from '../../stores/navigation.ts';
import FaceRow from './FaceRow.vue';
import FigureRow from '../../components/FigureRow.vue';
import { accuracyFigure } from './figures.ts';
import VerificationCard from './VerificationCard.vue';

const { vectors } = defineProps<{ vectors: string }>();
const navigation = useNavigation();
const scoring = useLiveJob(() => call('score.project', { vectors }));

function namingFigure({ share, labels: [worst] }: NonNullable<ProjectScore['naming']>) {
  const note =
    worst && worst.share < 1 ? `worst: ${worst.label}, ${percent(worst.share)}` : 'by the vectors in use';
  return { title: 'Named rightly', value: percent(share), note };
}

const figuresOf = (score: ProjectScore) => [
  ...(score.naming ? [namingFigure(score.naming)] : []),
  accuracyFigure(score),
  ...Object.entries(score.recallAt).map(([rank, recall]) => ({
    title: `Recall@${rank}`,
    value: percent(recall),
    note: rank === '1' ? 'nearest face matches' : `a match within ${rank}`,
  })),
  { title: 'NMI', value: score.nmi.toFixed(3), note: 'clusters against labels' },
];
</script>

<template>
  <template v-if="scoring.result">
    <p class="quiet">
      {{ counted(scoring.result.faces, 'face') }} of {{ counted(scoring.result.labels, 'label') }}.
      {{
        vectors === 'taught'
          ? 'Only faces that the projection never saw count.'
          : 'Labels that a model chose do not count.'
      }}
    </p>
    <FigureRow :figures="figuresOf(scoring.result)" />
    <VerificationCard :score="scoring.result" />
    <section class="card stack" aria-label="Most confused labels">
      <h2>Most confused labels</h2>
      <p v-if="scoring.result.confusions.length === 0" class="quiet">
        None. Every face lies nearest to one with its own label.
      </p>
      <ul v-else>
        <FaceRow
          v-for="{ labels, count, faceIds } in scoring.result.confusions"
          :key="faceIds[0]"
          :title="labels.join(' and ')"
          :note="`${counted(count, 'face')} nearest to the other label`"
          :face-ids="faceIds"
        />
      </ul>
    </section>
  </template>
  <EmptyState
    v-else-if="scoring.result === null"
    :icon="Gauge"
    title="Too few labelled faces to score"
    text="Scoring needs two labels, and two different pictures of one of them."
  >
    <AppButton look="primary" @click="navigation.go('groups')">Name some groups</AppButton>
  </EmptyState>
  <AwaitedJob v-else :work="scoring" />
</template>
