<script setup lang="ts">
import { Download, Film } from '@lucide/vue';
import { computed } from 'vue';
import type { Ranking, SequenceScore, SequenceUnit } from '../../../shared/learn-scores.ts';
import { percent } from '../../../shared/learn.ts';
import { counted } from '../../../shared/text.ts';
import { call } from '../../api/client.ts';
import AppButton from '../../components/AppButton.vue';
import AwaitedJob from '../../components/AwaitedJob.vue';
import EmptyState from '../../components/EmptyState.vue';
import { useLiveJob } from '../../composables/live-job.ts';
import { announceSaved, chooseParent } from '../../composables/saving.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useNavigation } from '../../stores/navigation.ts';
import FaceRow from './FaceRow.vue';
import FigureRow from '../../components/FigureRow.vue';

const { vectors, by } = defineProps<{ vectors: string; by: SequenceUnit }>();
const [jobs, navigation] = [useJobs(), useNavigation()];
const scoring = useLiveJob(() => call('score.sequences', { vectors, by }));

const mostListed = 40;
const placeOf = ({ rank }: Ranking): number => rank ?? 6;
const worstFirst = computed(() =>
  [...(scoring.result?.rankings ?? [])].sort((a, b) => placeOf(b) - placeOf(a)).slice(0, mostListed),
);

const figuresOf = ({ top1, top5, score, queries, identities }: SequenceScore) => [
  { title: 'Top-1', value: percent(top1), note: 'the right label is first' },
  { title: 'Top-5', value: percent(top5), note: 'it is among the first five' },
  { title: 'Score', value: score.toFixed(1), note: '100 for first place, 60 for fifth' },
  { title: 'Ranked', value: counted(queries, by), note: `held out, among ${counted(identities, 'label')}` },
];
const titleOf = ({ label, name }: Ranking): string => `${label}: ${name.split(/[\\/]/).slice(-2).join('/')}`;
const noteOf = ({ rank, top }: Ranking): string =>
  `${rank === null ? 'Missed' : `Rank ${rank}`} · ${top.map(({ label, similarity }) => `${label} ${similarity.toFixed(2)}`).join(', ')}`;

async function save(): Promise<void> {
  const place = await chooseParent('Save the lists into');
  const folder = place && (await jobs.runJob(call('score.saveRankings', { ...place, vectors, by })));
  if (folder) announceSaved(folder);
}
</script>

<template>
  <template v-if="scoring.result">
    <FigureRow :figures="figuresOf(scoring.result)" />
    <section class="card stack" aria-label="Top-5 lists">
      <div class="row">
        <h2>Top-5 lists</h2>
        <span class="grow quiet">{{
          scoring.result.queries > mostListed ? `the worst ${mostListed}` : 'worst first'
        }}</span>
        <AppButton :icon="Download" @click="save">Save as JSON and CSV</AppButton>
      </div>
      <ul>
        <FaceRow
          v-for="ranking in worstFirst"
          :key="ranking.faceIds[0]"
          :title="titleOf(ranking)"
          :note="noteOf(ranking)"
          :face-ids="ranking.faceIds"
        />
      </ul>
    </section>
  </template>
  <EmptyState
    v-else-if="scoring.result === null"
    :icon="Film"
    title="No videos to compare"
    text="This needs two labels, one of them in two videos. Add videos, or folders laid out as person/video/sequence."
  >
    <AppButton look="primary" @click="navigation.go('add')">Add videos</AppButton>
  </EmptyState>
  <AwaitedJob v-else :work="scoring" />
</template>
