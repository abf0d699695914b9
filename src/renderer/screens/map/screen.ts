import { ChartScatter } from '@lucide/vue';
import { defineAsyncComponent } from 'vue';
import type { Screen } from '../index.ts';
import { useMapVisit } from './visit.ts';

export default {
  id: 'map',
  title: 'Map',
  icon: ChartScatter,
  order: 40,
  component: defineAsyncComponent(() => import('./MapScreen.vue')),
  faceActions: [
    { title: 'Show on map', icon: ChartScatter, key: 'm', run: (ids) => useMapVisit().show(ids) },
  ],
} satisfies Screen;
