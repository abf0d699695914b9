<script setup lang="ts">
import { Download, Search } from '@lucide/vue';
import { computed, onMounted } from 'vue';
import { counted } from '../../../shared/text.ts';
import AppButton from '../../components/AppButton.vue';
import ChoiceBar from '../../components/ChoiceBar.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import { useProject } from '../../stores/project.ts';
import AmountFields from './AmountFields.vue';
import { useCollecting } from './collecting.ts';
import { useSearchForm } from './form.ts';
import NamesField from './NamesField.vue';
import SearchResults from './SearchResults.vue';
import ShortList from './ShortList.vue';
import SourceChoices from './SourceChoices.vue';
import UrlFields from './UrlFields.vue';

const [form, collecting, project] = [useSearchForm(), useCollecting(), useProject()];
const modes = [
  { value: 'names', title: 'Names' },
  { value: 'urls', title: 'URLs' },
] as const;

const action = computed(() => {
  const [typed, short] = [form.names.length, form.short.length];
  if (form.mode === 'urls') return { title: 'Download', run: form.urlsText.trim() ? form.download : null };
  if (form.sources.length === 0) return { title: 'Choose a source' };
  if (typed > 0) return { title: `Search for ${counted(typed, 'name')}`, run: () => form.search() };
  if (short > 0) return { title: `Top up ${counted(short, 'name')}`, run: form.topUp };
  return project.summary?.tidy.untidied && project.labels[0]
    ? { title: 'Top up', run: form.topUp }
    : { title: 'Search' };
});

onMounted(collecting.findPaused);
</script>

<template>
  <ScreenLayout
    class="search"
    title="Search the web"
    subtitle="Safe search is on in every source that has it"
  >
    <template #side>
      <form @submit.prevent="form.isBusy || action.run?.()">
        <div class="stack fields">
          <ChoiceBar v-model="form.mode" label="What to collect" :choices="modes" />
          <UrlFields v-if="form.mode === 'urls'" />
          <template v-else>
            <NamesField />
            <ShortList v-if="form.names.length === 0 && project.labels.length > 0" />
            <SourceChoices />
            <AmountFields />
          </template>
        </div>
        <div class="stack foot">
          <AppButton v-if="form.cast && form.mode === 'names'" :disabled="form.isBusy" @click="form.addCast"
            >Add the cast without searching</AppButton
          >
          <AppButton
            type="submit"
            look="primary"
            :icon="form.mode === 'urls' ? Download : Search"
            :disabled="form.isBusy || !action.run"
          >
            {{ action.title }}
          </AppButton>
        </div>
      </form>
    </template>
    <SearchResults />
  </ScreenLayout>
</template>

<style scoped>
.search {
  --side-width: 360px;
}
form {
  display: flex;
  flex-direction: column;
  height: 100%;
}
.fields {
  flex: 1;
  gap: var(--space-4);
  overflow-y: auto;
  padding: var(--space-3) var(--space-4);
}
.foot {
  padding: var(--space-3) var(--space-4);
  border-top: 1px solid var(--line);
}
</style>
