<script setup lang="ts">
import { Users } from '@lucide/vue';
import { ref } from 'vue';
import { counted } from '../../../shared/text.ts';
import { call } from '../../api/client.ts';
import AppButton from '../../components/AppButton.vue';
import FormField from '../../components/FormField.vue';
import NameDialog from '../../components/NameDialog.vue';
import { useNotices } from '../../stores/notices.ts';
import { useSearchForm } from './form.ts';
import OpenListButton from './OpenListButton.vue';

const [form, notices] = [useSearchForm(), useNotices()];
const asksForSeries = ref(false);

async function addList(text: string): Promise<void> {
  const names = await call('collect.namesIn', { text });
  if (names.length === 0) throw new Error('There is no name in that list.');
  form.addNames(names);
}

/** A pasted table or bulleted list is tidied into the box, where it can be checked before the search. */
async function onPaste(event: ClipboardEvent): Promise<void> {
  const text = event.clipboardData?.getData('text/plain') ?? '';
  if (!/[\n\t;]|,.*,/.test(text.trim())) return;
  event.preventDefault();
  (event.target as HTMLTextAreaElement).setRangeText('');
  form.namesText = (event.target as HTMLTextAreaElement).value;
  await addList(text);
}

async function addCast(series: string): Promise<void> {
  const cast = await call('collect.cast', { series });
  form.addNames(cast.names.map((label) => ({ label })));
  form.extraWords ||= cast.series;
  notices.show(`Added ${counted(cast.names.length, 'name')} from ${cast.series}`);
}
</script>

<template>
  <div class="stack names">
    <FormField label="Names, one a line" hint="A name is the label, or write: label = search words">
      <textarea
        v-model="form.namesText"
        rows="5"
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
      <NameDialog
        title="Which anime series?"
        action="Ask AniList"
        :save="addCast"
        @close="asksForSeries = false"
      />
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
