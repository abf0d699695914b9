<script setup lang="ts">
import { Users } from '@lucide/vue';
import { ref } from 'vue';
import { castSourceIds, describeCast, serviceTitles, type CastSourceId } from '../../../shared/collect.ts';
import { call } from '../../api/client.ts';
import AppButton from '../../components/AppButton.vue';
import ChoiceBar from '../../components/ChoiceBar.vue';
import FormField from '../../components/FormField.vue';
import NameDialog from '../../components/NameDialog.vue';
import { useNotices } from '../../stores/notices.ts';
import { useSearchForm } from './form.ts';
import OpenListButton from './OpenListButton.vue';

const [form, notices] = [useSearchForm(), useNotices()];
const asksForSeries = ref(false);
const from = ref<CastSourceId>('anilist');
const castChoices = castSourceIds.map((value) => ({ value, title: serviceTitles[value] }));

async function addList(text: string): Promise<void> {
  const names = await call('collect.namesIn', { text });
  if (names.length === 0) throw new Error('There is no name in that list.');
  form.addNames(names);
}

/** A pasted table or bulleted list is tidied into the box, where it can be checked before the search. */
async function onPaste(event: ClipboardEvent): Promise<void> {
  const text = event.clipboardData?.getData('text/plain') ?? '';
  if (!/[\n\t]/.test(text.trim())) return;
  event.preventDefault();
  (event.target as HTMLTextAreaElement).setRangeText('');
  form.namesText = (event.target as HTMLTextAreaElement).value;
  await addList(text);
}

async function addCast(series: string): Promise<void> {
  const cast = (form.lookedUp = await call('collect.cast', { series, from: from.value }));
  form.addNames(cast.characters);
  form.extraWords ||= cast.series;
  notices.show(`Listed ${describeCast(cast)}`);
}
</script>

<template>
  <div class="stack names">
    <FormField
      label="Names, one a line"
      hint="Commas part names too. To search for other words, write: name = words"
    >
      <textarea
        v-model="form.namesText"
        rows="4"
        spellcheck="false"
        placeholder="Type or paste a list"
        @paste="onPaste"
      />
    </FormField>
    <div class="row">
      <AppButton :icon="Users" @click="asksForSeries = true">Add a series' cast</AppButton>
      <OpenListButton @read="addList" />
    </div>
    <!-- The dialog has a form of its own, which must not be inside the screen's. -->
    <Teleport v-if="asksForSeries" to="body">
      <NameDialog title="Which anime series?" action="Look up" :save="addCast" @close="asksForSeries = false">
        <ChoiceBar v-model="from" label="Whose cast list" :choices="castChoices" />
      </NameDialog>
    </Teleport>
  </div>
</template>

<style scoped>
.names {
  gap: var(--space-2);
}
textarea {
  resize: vertical;
}
</style>
