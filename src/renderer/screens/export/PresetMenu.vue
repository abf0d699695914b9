<script setup lang="ts">
import { Bookmark, BookmarkPlus, Check, ChevronDown, RotateCcw, Trash2 } from '@lucide/vue';
import { computed, onMounted, ref, shallowRef } from 'vue';
import type { ExportPreset, ExportSettings } from '../../../shared/export.ts';
import { call } from '../../api/client.ts';
import AppButton from '../../components/AppButton.vue';
import AppMenu, { type MenuItem } from '../../components/AppMenu.vue';
import NameDialog from '../../components/NameDialog.vue';
import { useNotices } from '../../stores/notices.ts';
import { useExport } from './store.ts';

const [store, notices] = [useExport(), useNotices()];
const presets = shallowRef<ExportPreset[]>([]);
const isNaming = ref(false);

const asText = (settings: ExportSettings) => JSON.stringify(settings, Object.keys(settings).sort());
const current = computed(() =>
  presets.value.find(({ settings }) => asText(settings) === asText(store.settings)),
);

async function refresh(): Promise<void> {
  presets.value = await call('export.presets');
}
onMounted(refresh);

async function save(preset: ExportPreset): Promise<void> {
  await call('export.savePreset', preset);
  await refresh();
}

async function remove(preset: ExportPreset): Promise<void> {
  await call('export.deletePreset', { name: preset.name });
  await refresh();
  notices.show(`Deleted the preset “${preset.name}”`, { title: 'Undo', run: () => save(preset) });
}

const items = computed((): MenuItem[] => {
  const chosen = current.value;
  return [
    ...presets.value.map((preset) => ({
      title: preset.name,
      icon: preset === chosen ? Check : Bookmark,
      run: () => (store.settings = structuredClone(preset.settings)),
    })),
    { title: 'Save as a preset…', icon: BookmarkPlus, run: () => (isNaming.value = true) },
    { title: 'Back to the defaults', icon: RotateCcw, run: store.reset },
    ...(chosen
      ? [{ title: `Delete “${chosen.name}”`, icon: Trash2, danger: true, run: () => remove(chosen) }]
      : []),
  ];
});
</script>

<template>
  <AppMenu :items="items">
    <AppButton look="quiet" :icon="Bookmark">
      <span class="clipped name">{{ current ? `Preset: ${current.name}` : 'Presets' }}</span>
      <ChevronDown class="quiet" aria-hidden="true" />
    </AppButton>
  </AppMenu>
  <NameDialog
    v-if="isNaming"
    title="Save these settings with the project"
    action="Save"
    :save="(name) => save({ name, settings: store.settings })"
    @close="isNaming = false"
  />
</template>

<style scoped>
.name {
  max-width: 180px;
}
</style>
