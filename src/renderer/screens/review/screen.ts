import { LayoutGrid } from '@lucide/vue';
import { defineAsyncComponent } from 'vue';
import type { Screen } from '../index.ts';

export default {
  id: 'review',
  title: 'Review',
  icon: LayoutGrid,
  order: 30,
  component: defineAsyncComponent(() => import('./ReviewScreen.vue')),
} satisfies Screen;
