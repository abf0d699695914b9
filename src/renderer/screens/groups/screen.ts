import { Users } from '@lucide/vue';
import { defineAsyncComponent } from 'vue';
import type { Screen } from '../index.ts';

export default {
  id: 'groups',
  title: 'Groups',
  icon: Users,
  order: 50,
  component: defineAsyncComponent(() => import('./GroupsScreen.vue')),
} satisfies Screen;
