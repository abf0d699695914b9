import { PackageCheck } from '@lucide/vue';
import { defineAsyncComponent } from 'vue';
import type { Screen } from '../index.ts';

export default {
  id: 'export',
  title: 'Export',
  icon: PackageCheck,
  order: 90,
  component: defineAsyncComponent(() => import('./ExportScreen.vue')),
} satisfies Screen;
