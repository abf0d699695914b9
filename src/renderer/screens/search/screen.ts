import { defineAsyncComponent } from 'vue';
import type { Screen } from '../index.ts';
import SearchIcon from './SearchIcon.vue';

export default {
  id: 'search',
  title: 'Search',
  icon: SearchIcon,
  order: 20,
  component: defineAsyncComponent(() => import('./SearchScreen.vue')),
} satisfies Screen;
