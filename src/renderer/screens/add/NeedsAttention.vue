<script setup lang="ts">
import { counted } from '../../../shared/text.ts';
import { call } from '../../api/client.ts';
import { chooseInput } from '../../api/files.ts';
import AppButton from '../../components/AppButton.vue';
import { useLiveQuery } from '../../composables/live-query.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useNotices } from '../../stores/notices.ts';
import AttentionCard from './AttentionCard.vue';

const [jobs, navigation, notices] = [useJobs(), useNavigation(), useNotices()];
// It looks for every linked file, so it is asked when jobs start or end, and not all through them.
const attention = useLiveQuery(
  () => jobs.active.length === 0,
  () => call('pictures.needingAttention'),
  { followJobs: false },
);

async function relink(): Promise<void> {
  const paths = await chooseInput('Choose the folder that the originals are in', 'folders');
  const result = paths.length > 0 && (await jobs.runJob(call('pictures.relink', { paths })));
  if (!result) return;
  const rest = result.missing.length > 0 ? `, ${result.missing.length} still missing` : '';
  notices.show(`Found ${counted(result.relinked, 'original')}${rest}`);
}
</script>

<template>
  <template v-if="attention">
    <AttentionCard
      v-if="attention.moved.count > 0"
      :title="`${counted(attention.moved.count, 'linked original has', 'linked originals have')} moved`"
      text="Boxes and labels are safe. Point to the new folder; the files may have new names."
      :paths="attention.moved.first"
      :count="attention.moved.count"
    >
      <AppButton look="primary" @click="relink">Find originals…</AppButton>
    </AttentionCard>
    <AttentionCard
      v-if="attention.truncated.count > 0"
      :title="`${counted(attention.truncated.count, 'picture is', 'pictures are')} cut short`"
      text="A file that ends early, as after a broken download, is used as far as it goes."
      :paths="attention.truncated.first.map(({ source }) => source)"
      :count="attention.truncated.count"
    >
      <AppButton @click="navigation.drawBoxes(attention.truncated.first.map(({ id }) => id))"
        >Take a look</AppButton
      >
    </AttentionCard>
  </template>
</template>
