import { watchDebounced } from '@vueuse/core';
import { ref, type Ref } from 'vue';
import { call } from '../api/client.ts';

const remembered = new Map<string, Ref<unknown>>();
let stored: Record<string, unknown> = {};

/** Runs once, before any screen is shown. */
export async function loadPreferences(): Promise<void> {
  stored = (await call('app.info')).view;
}

/** A choice about the view that outlives the window. Everyone who asks for a name shares one ref. */
export function useRemembered<Value extends string | number | boolean>(
  name: string,
  fallback: Value,
): Ref<Value> {
  if (!remembered.has(name))
    remembered.set(name, ref(typeof stored[name] === typeof fallback ? stored[name] : fallback));
  const choice = remembered.get(name) as Ref<Value>;
  watchDebounced(choice, (value) => call('app.remember', { name, value }), { debounce: 300 });
  return choice;
}
