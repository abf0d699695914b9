import { UserSearch } from '@lucide/vue';
import { defineAsyncComponent } from 'vue';
import type { Screen } from '../index.ts';

export default {
  id: 'identify',
  title: 'Identify',
  icon: UserSearch,
  order: 85,
  component: defineAsyncComponent(() => import('./IdentifyScreen.vue')),
} satisfies Screen;
