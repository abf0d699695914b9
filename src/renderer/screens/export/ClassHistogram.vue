<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue';
import { useVirtualList } from '@vueuse/core';
import { computed } from 'vue';
import { sum, type ExportSummary } from '../../../shared/export.ts';
import ChoiceBar from '../../components/ChoiceBar.vue';
import { useRemembered } from '../../stores/preferences.ts';
import BarPart from './BarPart.vue';
import { facesOf, longestBar, partsFor } from './bars.ts';
import { useExport } from './store.ts';

const { summary } = defineProps<{ summary: ExportSummary; isCurrent: boolean }>();
const store = useExport();

const orders = [
  { value: 'largest', title: 'Largest' },
  { value: 'smallest', title: 'Smallest' },
  { value: 'name', title: 'Name' },
] as const;
const order = useRemembered<(typeof orders)[number]['value']>('exportOrder', 'largest');
const labels = computed(() => {
  const direction = { largest: -1, smallest: 1, name: 0 }[order.value];
  return [...summary.labels].sort((a, b) => direction * (facesOf(a) - facesOf(b)));
});
const parts = computed(() => partsFor(summary.labels, store.applied.split !== null, summary.byRepeats));
const longest = computed(() => longestBar(summary.labels));

const rowHeight = 26;
const { list, containerProps, wrapperProps } = useVirtualList(labels, {
  itemHeight: rowHeight,
  overscan: 10,
});
const shown = (count: number) => (count > 0 ? count.toLocaleString('en') : '–');
</script>

<template>
  <section class="card histogram" :aria-busy="!isCurrent">
    <div class="row top">
      <h2 class="grow">What the export will hold</h2>
      <ChoiceBar v-model="order" label="Order of labels" :choices="orders" />
    </div>
    <div class="table" role="table" aria-label="Faces per label" :aria-rowcount="labels.length + 2">
      <div class="row line edge quiet small" role="row" aria-rowindex="1">
        <span class="grow" role="columnheader">Label</span>
        <span v-for="part in parts" :key="part.id" class="count" :class="part.id" role="columnheader">
          <BarPart :part="part" /> {{ part.title }}
        </span>
      </div>
      <div v-bind="containerProps" class="rows" role="rowgroup" tabindex="0">
        <div v-bind="wrapperProps">
          <div
            v-for="{ data: label, index } in list"
            :key="label.name"
            class="row line"
            role="row"
            :aria-rowindex="index + 2"
            :style="{ height: `${rowHeight}px` }"
          >
            <span class="row grow" role="rowheader">
              <span class="clipped name" :title="label.name">{{ label.name }}</span>
              <span class="grow track">
                <template v-for="part in parts" :key="part.id">
                  <BarPart
                    v-if="part.count(label) > 0"
                    :part="part"
                    :style="{ width: `${(96 * part.count(label)) / longest}%` }"
                  />
                </template>
                <span v-if="label.tooSmall" class="row small warning">
                  <TriangleAlert aria-hidden="true" />{{
                    sum(label.originals) > 0 ? 'too small' : 'too small, left out'
                  }}
                </span>
              </span>
            </span>
            <span v-for="part in parts" :key="part.id" class="count numeric" :class="part.id" role="cell">{{
              shown(part.count(label))
            }}</span>
          </div>
        </div>
      </div>
      <div class="row line edge total" role="row" :aria-rowindex="labels.length + 2">
        <span class="grow" role="rowheader">All labels</span>
        <span v-for="part in parts" :key="part.id" class="count numeric" :class="part.id" role="cell">{{
          shown(sum(labels.map(part.count)))
        }}</span>
      </div>
    </div>
  </section>
</template>

<style scoped>
.histogram,
.table {
  display: flex;
  flex-direction: column;
  min-height: 0;
}
.histogram {
  padding: var(--space-3) 0 0;
}
.top,
.line {
  padding-inline: var(--space-4);
}
.edge {
  flex: none;
  height: 34px;
  overflow: hidden;
}
.edge,
.rows {
  scrollbar-gutter: stable;
}
.rows {
  border-block: 1px solid var(--line);
  outline-offset: -2px;
}
.rows .line:hover {
  background: var(--hover);
}
.total {
  font-weight: 600;
}
.name {
  flex: 0 0 min(44%, 200px);
}
.track {
  display: flex;
  gap: 1px;
  height: 14px;
}
[aria-busy='true'] .track > :not(.warning) {
  opacity: 0.45;
}
.warning {
  gap: var(--space-1);
  padding-left: var(--space-1);
  color: var(--warning);
  white-space: nowrap;
}
.count {
  flex: 0 0 72px;
  text-align: right;
  white-space: nowrap;
}
.count.copies {
  flex-basis: 62px;
}
.count.test {
  flex-basis: 46px;
}
</style>
