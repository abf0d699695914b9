import { Cpu } from '@lucide/vue';
import { defineAsyncComponent } from 'vue';
import type { Screen } from '../index.ts';

export default {
  id: 'models',
  title: 'Models',
  icon: Cpu,
  order: 100,
  component: defineAsyncComponent(() => import('./ModelsScreen.vue')),
} satisfies Screen;
