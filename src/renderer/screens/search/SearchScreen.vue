<script setup lang="ts">
import { Download, Search } from '@lucide/vue';
import { computed, onMounted } from 'vue';
import { counted } from '../../../shared/text.ts';
import AppButton from '../../components/AppButton.vue';
import ChoiceBar from '../../components/ChoiceBar.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import AmountFields from './AmountFields.vue';
import { useCollecting } from './collecting.ts';
import { useSearchForm } from './form.ts';
import NamesField from './NamesField.vue';
import SearchResults from './SearchResults.vue';
import SourceChoices from './SourceChoices.vue';
import TopUpList from './TopUpList.vue';
import UrlFields from './UrlFields.vue';

const [form, collecting] = [useSearchForm(), useCollecting()];
const modes = [
  { value: 'names', title: 'Names' },
  { value: 'top-up', title: 'Top up' },
  { value: 'urls', title: 'URLs' },
] as const;

const action = computed(() => {
  if (form.mode === 'urls') return { title: 'Download', isReady: form.urlsText.trim() !== '' };
  if (form.sources.length === 0) return { title: 'Choose a source', isReady: false };
  const count = form.names.length;
  if (count === 0) return { title: form.mode === 'names' ? 'Search' : 'Top up', isReady: false };
  const title =
    form.mode === 'names' ? `Search for ${counted(count, 'name')}` : `Top up ${counted(count, 'label')}`;
  return { title, isReady: true };
});
const canStart = computed(() => action.value.isReady && !collecting.job && form.onGoogle === null);

async function start(): Promise<void> {
  if (canStart.value) await (form.mode === 'urls' ? form.download() : form.search());
}

onMounted(collecting.findPaused);
</script>

<template>
  <ScreenLayout
    class="search"
    title="Search the web"
    subtitle="Safe search is on in every source that has it"
  >
    <template #side>
      <form @submit.prevent="start">
        <div class="stack fields">
          <ChoiceBar v-model="form.mode" label="What to collect" :choices="modes" />
          <UrlFields v-if="form.mode === 'urls'" />
          <template v-else>
            <NamesField v-if="form.mode === 'names'" />
            <TopUpList v-else />
            <SourceChoices />
            <AmountFields />
          </template>
        </div>
        <div class="stack foot">
          <AppButton
            type="submit"
            look="primary"
            :icon="form.mode === 'urls' ? Download : Search"
            :disabled="!canStart"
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
