<script setup lang="ts">
import { Table2 } from '@lucide/vue';
import { useId } from 'vue';
import { fileNameOf } from '../../../shared/text.ts';
import { call } from '../../api/client.ts';
import { chooseInput } from '../../api/files.ts';
import AppButton from '../../components/AppButton.vue';
import FormField from '../../components/FormField.vue';
import { useJobs } from '../../stores/jobs.ts';
import { useProject } from '../../stores/project.ts';
import { useAddChoices } from './choices.ts';

const [choices, jobs, project] = [useAddChoices(), useJobs(), useProject()];
const knownLabels = useId();

const layoutHints = {
  auto: 'Faceset works out which folders name someone, and shows what it chose.',
  folders: 'Each picture takes the name of its own folder.',
  sequences: 'Each folder is a sequence, labelled from two folders up.',
  files: 'Each picture takes the name of its file, without the number: ada_0001.jpg is ada.',
};
const encodings = {
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  macintosh: 'Mac Roman',
  shift_jis: 'Japanese',
  gb18030: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  'euc-kr': 'Korean',
};

async function chooseTable(): Promise<void> {
  const [path] = await chooseInput('Choose a CSV of labels', 'files', false);
  if (path) choices.labelsFile = path;
}

async function applyTable(): Promise<void> {
  await jobs.runJob(call('pictures.add', { ...choices.options, paths: [] }));
}
</script>

<template>
  <FormField label="Take labels from">
    <select v-model="choices.labelling">
      <option value="folders">Folders and annotations</option>
      <option value="one">One name for all</option>
      <option value="table">A CSV file</option>
      <option value="none">Nowhere</option>
    </select>
  </FormField>
  <FormField v-if="choices.labelling === 'folders'" label="Folders are" :hint="layoutHints[choices.layout]">
    <select v-model="choices.layout">
      <option value="auto">Worked out</option>
      <option value="folders">Labels</option>
      <option value="sequences">Sequences</option>
      <option value="files">Ignored: use file names</option>
    </select>
  </FormField>
  <FormField
    v-else-if="choices.labelling === 'one'"
    label="Label"
    hint="It goes to the main face of each picture."
  >
    <input v-model="choices.label" :list="knownLabels" maxlength="255" />
    <datalist :id="knownLabels">
      <option v-for="{ id, name } in project.labels" :key="id" :value="name" />
    </datalist>
  </FormField>
  <template v-else-if="choices.labelling === 'table'">
    <AppButton :icon="Table2" @click="chooseTable">
      <span class="clipped">{{
        choices.labelsFile ? fileNameOf(choices.labelsFile) : 'Choose a CSV file…'
      }}</span>
    </AppButton>
    <p class="quiet small">It needs a column of file names and one of labels.</p>
    <FormField label="Encoding">
      <select v-model="choices.encoding">
        <option value="">Automatic</option>
        <option v-for="(title, name) in encodings" :key="name" :value="name">{{ title }} ({{ name }})</option>
      </select>
    </FormField>
    <AppButton v-if="choices.labelsFile && project.summary?.counts.pictures" @click="applyTable">
      Apply to pictures already here
    </AppButton>
  </template>
</template>
