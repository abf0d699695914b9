<script setup lang="ts">
import { Focus, LassoSelect } from '@lucide/vue';
import { useVirtualList } from '@vueuse/core';
import { computed, ref, watch } from 'vue';
import AppButton from '../../components/AppButton.vue';
import ChoiceBar from '../../components/ChoiceBar.vue';
import IconButton from '../../components/IconButton.vue';
import { useNavigation } from '../../stores/navigation.ts';
import { useSelection } from '../../stores/selection.ts';
import type { Category } from './categories.ts';
import type { Legend } from './legend.ts';

const props = defineProps<{ legend: Legend }>();
const { colourBy, categories, hidden, isFiltered, toggle, showOnly, showAll, reveal } = props.legend;
const [selection, navigation] = [useSelection(), useNavigation()];
const choices = [
  { value: 'label', title: 'Label' },
  { value: 'group', title: 'Group' },
  { value: 'state', title: 'State' },
] as const;

const search = ref('');
const matching = computed(() =>
  categories.value.filter(({ title }) => title.toLowerCase().includes(search.value.trim().toLowerCase())),
);
const { list, containerProps, wrapperProps, scrollTo } = useVirtualList(matching, { itemHeight: 30 });
watch(colourBy, () => (search.value = ''));
watch([colourBy, search], () => scrollTo(0));

function select({ ids }: Category): void {
  selection.select(ids);
  reveal(selection.set);
  navigation.showOnMap(ids);
}
</script>

<template>
  <div class="stack top">
    <div class="row heading">
      <h2 class="grow">Colour by</h2>
      <AppButton v-if="isFiltered" look="quiet" @click="showAll">Show all</AppButton>
    </div>
    <ChoiceBar v-model="colourBy" label="Colour by" :choices="choices" />
    <input
      v-if="categories.length > 12 || search"
      v-model="search"
      type="search"
      aria-label="Find in the legend"
      placeholder="Find"
    />
  </div>
  <div v-bind="containerProps" class="lines">
    <ul v-bind="wrapperProps" aria-label="Legend">
      <li v-for="{ data: category } in list" :key="category.key" class="row">
        <label class="row grow" :class="{ quiet: hidden.has(category.key) }">
          <input
            type="checkbox"
            :checked="!hidden.has(category.key)"
            :style="{ color: category.colour }"
            @change="toggle(category)"
          />
          <span class="grow clipped" :title="category.title">{{ category.title }}</span>
          <span class="quiet small numeric">{{ category.ids.length.toLocaleString('en') }}</span>
        </label>
        <span class="actions">
          <IconButton :icon="Focus" :title="`Show only ${category.title}`" @click="showOnly(category)" />
          <IconButton :icon="LassoSelect" :title="`Select ${category.title}`" @click="select(category)" />
        </span>
      </li>
    </ul>
  </div>
</template>

<style scoped>
.top {
  gap: var(--space-2);
  padding: var(--space-2) var(--space-4);
}
.heading {
  height: var(--control-height);
}
input[type='search'] {
  border-color: var(--line);
}
.lines {
  flex: 1;
  min-height: 90px;
  padding: 0 var(--space-2);
  user-select: none;
}
li {
  gap: 0;
  height: var(--control-height);
  border-radius: var(--radius);
}
li:hover {
  background: var(--hover);
}
label {
  height: 100%;
  padding: 0 var(--space-2);
  cursor: pointer;
}
input[type='checkbox'] {
  flex: none;
  width: 12px;
  height: 12px;
  margin: 0;
  border: 2px solid;
  border-radius: 50%;
  appearance: none;
  cursor: inherit;
}
input:checked {
  background: currentColor;
}
.actions {
  display: none;
}
li:is(:hover, :focus-within) .actions {
  display: flex;
}
</style>
