import { ImagePlus } from '@lucide/vue';
import { defineAsyncComponent } from 'vue';
import type { Screen } from '../index.ts';

export default {
  id: 'add',
  title: 'Add',
  icon: ImagePlus,
  order: 10,
  component: defineAsyncComponent(() => import('./AddScreen.vue')),
} satisfies Screen;
