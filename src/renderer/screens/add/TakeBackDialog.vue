<script setup lang="ts">
import { computed } from 'vue';
import { counted } from '../../../shared/text.ts';
import { call } from '../../api/client.ts';
import NoUndoDialog from '../../components/NoUndoDialog.vue';
import { useLiveQuery } from '../../composables/live-query.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useNotices } from '../../stores/notices.ts';

const { number } = defineProps<{ number: number; title: string }>();
const emit = defineEmits<{ close: [] }>();
const [jobs, notices] = [useJobs(), useNotices()];

const plan = useLiveQuery(
  () => number,
  () => call('imports.planTakeBack', { number }),
);
const labels = computed(() => plan.value?.labels.map(({ name, faces }) => `${name} (${faces})`).join(', '));

async function takeBack(): Promise<void> {
  emit('close');
  const taken = await jobs.runJob(call('pictures.takeBack', { number }));
  if (!taken) return;
  const kept = taken.kept > 0 ? `, and kept ${taken.kept} that you have worked on` : '';
  notices.show(`Took back ${counted(taken.pictures, 'picture')}${kept}`);
}
</script>

<template>
  <NoUndoDialog
    :title="`Take back ${title}`"
    action="Take back"
    :disabled="!plan"
    @confirm="takeBack"
    @close="emit('close')"
  >
    <template v-if="plan">
      <p>
        This deletes
        <strong>{{ counted(plan.pictures, 'picture') }} with {{ counted(plan.faces, 'face') }}</strong> from
        the project{{
          plan.failures > 0 ? `, and ${counted(plan.failures, 'entry', 'entries')} under Failed` : ''
        }}.
      </p>
      <p v-if="labels">Among the faces: {{ labels }}.</p>
      <p v-if="plan.kept > 0">
        {{
          counted(
            plan.kept,
            'picture that you have worked on stays',
            'pictures that you have worked on stay',
          )
        }}.
      </p>
      <p v-if="plan.shared > 0">
        {{ counted(plan.shared, 'picture stays', 'pictures stay') }}, since another import or a search brought
        the same.
      </p>
      <p v-if="plan.stopped">The files that are still waiting are given up.</p>
      <p class="quiet">
        Undo does not bring them back. Your originals are not touched, so you can add them again.
      </p>
    </template>
  </NoUndoDialog>
</template>
