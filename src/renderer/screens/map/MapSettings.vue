<script setup lang="ts">
import { RefreshCw } from '@lucide/vue';
import { ref, watch } from 'vue';
import { clamp } from '../../../shared/geometry.ts';
import { highestSeed, perplexityRange, type MapSettings } from '../../../shared/map.ts';
import AdvancedSettings from '../../components/AdvancedSettings.vue';
import AppButton from '../../components/AppButton.vue';
import FormField from '../../components/FormField.vue';
import type { LayoutChoices } from './map-layout.ts';

const { settings } = defineProps<{ settings: MapSettings }>();
const emit = defineEmits<{ layOut: [LayoutChoices] }>();
const perplexity = ref(settings.perplexity);
const seed = ref(settings.seed);

watch(
  [() => settings.perplexity, () => settings.seed],
  (stored) => ([perplexity.value, seed.value] = stored),
);

function layOut(): void {
  seed.value = clamp(Math.round(Number(seed.value)), 0, highestSeed);
  emit('layOut', { perplexity: perplexity.value, seed: seed.value, again: true });
}
</script>

<template>
  <AdvancedSettings class="advanced"
    ><div class="stack settings">
      <FormField
        label="Perplexity"
        :value="perplexity"
        hint="Low makes small, tight islands. High shows the broad picture."
      >
        <input
          v-model.number="perplexity"
          type="range"
          :min="perplexityRange.lowest"
          :max="perplexityRange.highest"
          @change="layOut"
        />
      </FormField>
      <div class="row last">
        <FormField label="Seed" class="grow">
          <input v-model.number="seed" type="number" min="0" :max="highestSeed" @change="layOut" />
        </FormField>
        <AppButton :icon="RefreshCw" @click="layOut">Lay out again</AppButton>
      </div>
    </div></AdvancedSettings
  >
</template>

<style scoped>
.settings {
  padding: 0 var(--space-4) var(--space-4);
}
.advanced {
  border-top: 1px solid var(--line);
}
.last {
  align-items: flex-end;
}
</style>
