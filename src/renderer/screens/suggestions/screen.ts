import { WandSparkles } from '@lucide/vue';
import { defineAsyncComponent } from 'vue';
import type { Screen } from '../index.ts';

export default {
  id: 'suggestions',
  title: 'Suggest',
  icon: WandSparkles,
  order: 60,
  component: defineAsyncComponent(() => import('./SuggestionsScreen.vue')),
} satisfies Screen;
