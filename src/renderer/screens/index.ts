import type { Component } from 'vue';

/** Something a screen offers to do with the selected faces, wherever they are selected. */
export interface FaceAction {
  title: string;
  icon: Component;
  /** One lower-case letter. */
  key?: string;
  run(faceIds: number[]): unknown;
}

export interface Screen {
  id: string;
  title: string;
  icon: Component;
  /** Its place in the rail, lowest first. A screen without one is reached only from others. */
  order?: number;
  /** Use `defineAsyncComponent`, so that a screen costs nothing until it is opened. */
  component: Component;
  faceActions?: FaceAction[];
}

const modules = import.meta.glob<Screen>('./*/screen.ts', { eager: true, import: 'default' });

export const screens = Object.values(modules).sort((a, b) => (a.order ?? 1000) - (b.order ?? 1000));

export function faceActions(): FaceAction[] {
  return screens.flatMap((screen) => screen.faceActions ?? []);
}
