import { GraduationCap } from '@lucide/vue';
import { defineAsyncComponent } from 'vue';
import type { Screen } from '../index.ts';

export default {
  id: 'teach',
  title: 'Teach',
  icon: GraduationCap,
  order: 80,
  component: defineAsyncComponent(() => import('./TeachScreen.vue')),
} satisfies Screen;
