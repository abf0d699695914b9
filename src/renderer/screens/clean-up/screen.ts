import { BrushCleaning } from '@lucide/vue';
import { defineAsyncComponent } from 'vue';
import type { Screen } from '../index.ts';

export default {
  id: 'clean-up',
  title: 'Clean up',
  icon: BrushCleaning,
  order: 70,
  component: defineAsyncComponent(() => import('./CleanUpScreen.vue')),
} satisfies Screen;
