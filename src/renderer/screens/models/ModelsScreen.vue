<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { computed, ref } from 'vue';
import { call } from '../../api/client.ts';
import AdvancedSettings from '../../components/AdvancedSettings.vue';
import AppButton from '../../components/AppButton.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import UpgradeOffer from '../../components/UpgradeOffer.vue';
import { useJobs } from '../../stores/jobs.ts';
import AddModelDialog from './AddModelDialog.vue';
import CatalogueCard from './CatalogueCard.vue';
import DetectorSettingsFields from './DetectorSettingsFields.vue';
import DeviceChoice from './DeviceChoice.vue';
import { useModelChoice } from './model-choice.ts';
import { useModelList, type OfferedModel } from './model-list.ts';
import ModelList from './ModelList.vue';
import WordsSection from './WordsSection.vue';

const jobs = useJobs();
const { models, catalogue, refresh, remove } = useModelList();
const { saved, detector, embedder, settings, consequence, revert, apply } = useModelChoice(models);
const isAdding = ref(false);
const withRole = (role: string) => models.value.filter((model) => model.role === role);
const offeredAs = (role: string) => catalogue.value.filter((model) => model.role === role && !model.addedAs);
const describers = computed(() =>
  catalogue.value.filter(({ role }) => role === 'words' || role === 'tagger'),
);

/** It is chosen as well, and waits for Apply like any other choice. */
async function download({ id, role }: OfferedModel): Promise<void> {
  const added = await jobs.runJob(call('models.addFromCatalogue', { id }));
  await refresh();
  if (added && role === 'detector') detector.value = added.id;
  if (added && role === 'embedder') embedder.value = added.id;
}

async function showAdded(): Promise<void> {
  isAdding.value = false;
  await refresh();
}
</script>

<template>
  <ScreenLayout title="Models" subtitle="They all run on this computer">
    <template #tools><AppButton :icon="Plus" @click="isAdding = true">Add a model</AppButton></template>
    <form v-if="saved" @submit.prevent="apply">
      <div class="columns">
        <UpgradeOffer class="wide" />
        <section class="stack">
          <div>
            <h2>Detector</h2>
            <p class="quiet">Finds the faces in each picture.</p>
          </div>
          <ModelList
            v-if="saved.detector"
            v-slot="{ model }"
            v-model="detector"
            label="Detector"
            :models="withRole('detector')"
            :in-use="saved.detector"
            @remove="remove"
          >
            <DetectorSettingsFields v-model="settings" :usual="model.usualSettings" />
          </ModelList>
          <p v-else class="card quiet">This project needs none: each whole picture is one sample.</p>
          <CatalogueCard
            v-for="model in saved.detector ? offeredAs('detector') : []"
            :key="model.id"
            :model="model"
            @add="download(model)"
          />
        </section>
        <section class="stack">
          <div>
            <h2>Embedder</h2>
            <p class="quiet">Describes each face as numbers, for suggestions, groups and the map.</p>
          </div>
          <ModelList
            v-model="embedder"
            label="Embedder"
            :models="withRole('embedder')"
            :in-use="saved.embedder"
            @remove="remove"
          />
          <CatalogueCard
            v-for="model in offeredAs('embedder')"
            :key="model.id"
            :model="model"
            @add="download(model)"
          />
        </section>
        <WordsSection :models="describers" @add="download" @remove="remove" />
        <AdvancedSettings class="wide"><DeviceChoice /></AdvancedSettings>
      </div>
      <div v-if="consequence" class="row pending">
        <span class="grow" role="status">{{ consequence }}</span>
        <AppButton @click="revert">Revert</AppButton>
        <AppButton type="submit" look="primary">Apply</AppButton>
      </div>
    </form>
    <AddModelDialog v-if="isAdding" @close="isAdding = false" @added="showAdded" />
  </ScreenLayout>
</template>

<style scoped>
form {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
}
.columns {
  display: grid;
  flex: 1;
  grid-template-columns: repeat(2, minmax(0, 620px));
  align-content: start;
  gap: var(--space-5);
  overflow-y: auto;
  padding: var(--space-2) var(--space-4) var(--space-5);
}
.wide {
  grid-column: 1 / -1;
}
.pending {
  padding: var(--space-3) var(--space-4);
  border-top: 1px solid var(--line);
  background: var(--panel);
}
</style>
