<script setup lang="ts">
import { onMounted, ref } from 'vue';
import type { ProjectKind } from '../../shared/project.ts';
import { call } from '../api/client.ts';
import { desktop } from '../api/desktop.ts';
import AppButton from '../components/AppButton.vue';
import AppDialog from '../components/AppDialog.vue';
import ChoiceBar from '../components/ChoiceBar.vue';
import FormField from '../components/FormField.vue';

const emit = defineEmits<{ close: [] }>();
const kinds = [
  { value: 'anime', title: 'Anime faces', hint: 'Drawn characters. Crops include the hair.' },
  {
    value: 'human',
    title: 'Human faces',
    hint: 'Photographs of people. You need their consent, or another right to use them.',
  },
  {
    value: 'whole',
    title: 'Whole pictures',
    hint: 'No detection: each picture is one sample. For bodies, objects or ready-made crops.',
  },
] as const;

const name = ref('');
const kind = ref<ProjectKind>('anime');
const parent = ref<string>();
const problem = ref('');
onMounted(async () => (parent.value = (await call('app.info')).projectsFolder));

async function chooseParent(): Promise<void> {
  const [folder] =
    (await desktop?.choosePaths({ title: 'Where to keep the project', what: 'folders', many: false })) ?? [];
  parent.value = folder ?? parent.value;
}

async function create(): Promise<void> {
  try {
    await call('project.create', { name: name.value, kind: kind.value, parent: parent.value });
    emit('close');
  } catch (error) {
    problem.value = (error as Error).message;
  }
}
</script>

<template>
  <AppDialog title="New project" :width="460" @close="emit('close')">
    <form class="stack" @submit.prevent="create">
      <FormField label="Name"
        ><input v-model="name" autofocus required placeholder="My characters"
      /></FormField>
      <ChoiceBar v-model="kind" label="What the pictures show" :choices="kinds" />
      <p class="quiet small hint">{{ kinds.find(({ value }) => value === kind)?.hint }}</p>
      <div class="row">
        <span class="grow clipped quiet small" :title="parent">In {{ parent }}</span>
        <AppButton v-if="desktop" @click="chooseParent">Change…</AppButton>
        <AppButton type="submit" look="primary">Create</AppButton>
      </div>
      <p v-if="problem" class="danger" role="alert">{{ problem }}</p>
    </form>
  </AppDialog>
</template>

<style scoped>
.hint {
  min-height: 3em;
}
</style>
