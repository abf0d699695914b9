<script setup lang="ts">
import { computed, ref } from 'vue';
import { serviceTitles, tagSourceIds, type NameReport } from '../../../shared/collect.ts';
import AppButton from '../../components/AppButton.vue';
import { useSearchForm } from './form.ts';
import TagFinder from './TagFinder.vue';

// The tag that a source took a name to mean, and the way to choose another.
const { choice, label } = defineProps<{ choice: NameReport['tags'][number]; label: string }>();
const form = useSearchForm();
const source = computed(() => tagSourceIds.find((id) => id === choice.source));
const isChanging = ref(false);

function choose(tag: string): void {
  form.chooseTag(label, tag);
  isChanging.value = false;
}
</script>

<template>
  <div class="row tags">
    <span class="quiet"
      >{{ serviceTitles[choice.source] }} tag: <strong>{{ choice.tag }}</strong></span
    >
    <template v-if="isChanging">
      <AppButton v-for="other in choice.others" :key="other" @click="choose(other)">{{ other }}</AppButton>
      <TagFinder v-if="source" class="grow finder" :source="source" @pick="choose($event.tag)" />
    </template>
    <AppButton v-else :aria-label="`Change the tag ${choice.tag}`" @click="isChanging = true"
      >Change</AppButton
    >
    <span v-if="choice.others.length > 0 && !isChanging" class="grow clipped quiet small"
      >It could also mean {{ choice.others.join(', ') }}</span
    >
  </div>
</template>

<style scoped>
.tags {
  flex-wrap: wrap;
}
.finder {
  min-width: 220px;
}
</style>
