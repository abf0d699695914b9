import { Gauge } from '@lucide/vue';
import { defineAsyncComponent } from 'vue';
import type { Screen } from '../index.ts';

export default {
  id: 'score',
  title: 'Score',
  icon: Gauge,
  order: 82,
  component: defineAsyncComponent(() => import('./ScoreScreen.vue')),
} satisfies Screen;
