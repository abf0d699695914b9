<script setup lang="ts">
import { CheckCheck, Ellipsis, Flame, Merge, Pencil, Trash2 } from '@lucide/vue';
import { ref } from 'vue';
import type { Label } from '../../../shared/project.ts';
import { call } from '../../api/client.ts';
import AppMenu, { type MenuItem } from '../../components/AppMenu.vue';
import IconButton from '../../components/IconButton.vue';
import LabelPicker from '../../components/LabelPicker.vue';
import NameDialog from '../../components/NameDialog.vue';
import { useKeys } from '../../keys/keys.ts';
import { useFaceEdits } from '../../stores/face-edits.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useProject } from '../../stores/project.ts';
import RemoveForGoodDialog from './RemoveForGoodDialog.vue';

const { label } = defineProps<{ label: Label }>();
const [project, navigation, edits] = [useProject(), useNavigation(), useFaceEdits()];
const asking = ref<'name' | 'merge' | 'removal' | null>(null);

async function confirmAll(): Promise<void> {
  await edits.decide(
    'confirm',
    await call('faces.ids', { filter: { labelId: label.id, states: ['suggested'], unsure: false } }),
  );
}

async function mergeInto(name: string): Promise<void> {
  const [from, into] = [label, project.labels.find((other) => other.name === name)!];
  await call('labels.merge', { from: from.id, into: into.id });
  navigation.review({ list: 'label', labelId: into.id });
  project.announceEdit(`Merged ${from.name} into ${name}`);
}

async function remove(): Promise<void> {
  const { id, name } = label;
  await call('labels.delete', { id });
  project.announceEdit(`Deleted ${name}; its faces are now unlabelled`);
}

const items: MenuItem[] = [
  { title: 'Confirm all but the unsure', icon: CheckCheck, run: confirmAll },
  { title: 'Rename…', icon: Pencil, shortcut: 'F2', run: () => (asking.value = 'name') },
  { title: 'Merge into…', icon: Merge, run: () => (asking.value = 'merge') },
  { title: 'Delete the label', icon: Trash2, run: remove },
  { title: 'Remove for good…', icon: Flame, danger: true, run: () => (asking.value = 'removal') },
];

useKeys({
  title: 'This label',
  bindings: [{ keys: ['f2'], title: 'Rename', run: () => (asking.value = 'name') }],
});
</script>

<template>
  <AppMenu :items="items"><IconButton :icon="Ellipsis" title="Label actions" /></AppMenu>
  <NameDialog
    v-if="asking === 'name'"
    :title="`Rename ${label.name}`"
    action="Rename"
    :initial="label.name"
    :save="(name) => call('labels.rename', { id: label.id, name })"
    @close="asking = null"
  />
  <LabelPicker
    v-if="asking === 'merge'"
    :title="`Merge ${label.name} into`"
    existing-only
    :except="label.id"
    @pick="mergeInto"
    @close="asking = null"
  />
  <RemoveForGoodDialog v-if="asking === 'removal'" :label="label" @close="asking = null" />
</template>
