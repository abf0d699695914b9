import { ChartScatter, House, LayoutGrid, PackageCheck, Wrench } from '@lucide/vue';
import { defineAsyncComponent, type AsyncComponentLoader, type Component } from 'vue';
import SearchIcon from '../screens/search/SearchIcon.vue';
import type { ScreenId } from '../stores/navigation.ts';

export interface Screen {
  id: ScreenId;
  title: string;
  component: Component;
}

/** An entry in the rail. Where it has several screens, they are tabs in the top bar. */
export interface Place {
  title: string;
  icon: Component;
  screens: Screen[];
}

/** A screen costs nothing until it is opened. */
function screen(id: ScreenId, title: string, load: AsyncComponentLoader): Screen {
  return { id, title, component: defineAsyncComponent(load) };
}

export const places: Place[] = [
  {
    title: 'Overview',
    icon: House,
    screens: [screen('overview', 'Overview', () => import('../overview/OverviewScreen.vue'))],
  },
  {
    title: 'Collect',
    icon: SearchIcon,
    screens: [
      screen('search', 'From the web', () => import('../screens/search/SearchScreen.vue')),
      screen('add', 'From your files', () => import('../screens/add/AddScreen.vue')),
    ],
  },
  {
    title: 'Review',
    icon: LayoutGrid,
    screens: [
      screen('review', 'Faces', () => import('../screens/review/ReviewScreen.vue')),
      screen('tidy', 'Tidy', () => import('../screens/tidy/TidyScreen.vue')),
      screen('unsure', 'Unsure', () => import('../screens/unsure/UnsureScreen.vue')),
      screen('groups', 'Groups', () => import('../screens/groups/GroupsScreen.vue')),
    ],
  },
  {
    title: 'Map',
    icon: ChartScatter,
    screens: [screen('map', 'Map', () => import('../screens/map/MapScreen.vue'))],
  },
  {
    title: 'Export',
    icon: PackageCheck,
    screens: [screen('export', 'Export', () => import('../screens/export/ExportScreen.vue'))],
  },
  {
    title: 'Tools',
    icon: Wrench,
    screens: [
      screen('score', 'Score', () => import('../screens/score/ScoreScreen.vue')),
      screen('teach', 'Teach', () => import('../screens/teach/TeachScreen.vue')),
      screen('identify', 'Identify', () => import('../screens/identify/IdentifyScreen.vue')),
      screen('models', 'Models', () => import('../screens/models/ModelsScreen.vue')),
    ],
  },
];

export const screens = places.flatMap((place) => place.screens);

export function placeOf(id: ScreenId): Place {
  return places.find((place) => place.screens.some((screen) => screen.id === id))!;
}
