import { ScanSearch } from '@lucide/vue';
import { defineAsyncComponent } from 'vue';
import type { Screen } from '../index.ts';
import { useSimilarSearch } from './search.ts';

export default {
  id: 'similar',
  title: 'Similar faces',
  icon: ScanSearch,
  component: defineAsyncComponent(() => import('./SimilarScreen.vue')),
  faceActions: [
    { title: 'Find similar', icon: ScanSearch, key: 'f', run: (ids) => useSimilarSearch().start(ids) },
  ],
} satisfies Screen;
