<script setup lang="ts">
import { watchEffect } from 'vue';
import { useNavigation, type ScreenId } from '../stores/navigation.ts';
import { placeOf, places, type Place } from './places.ts';

const navigation = useNavigation();
const lastVisited = new Map<Place, ScreenId>();
watchEffect(() => lastVisited.set(placeOf(navigation.screenId), navigation.screenId));
</script>

<template>
  <nav aria-label="Screens">
    <button
      v-for="place in places"
      :key="place.title"
      type="button"
      :aria-current="place === placeOf(navigation.screenId) ? 'page' : undefined"
      @click="navigation.go(lastVisited.get(place) ?? place.screens[0]!.id)"
    >
      <component :is="place.icon" aria-hidden="true" />{{ place.title }}
    </button>
  </nav>
</template>

<style scoped>
nav {
  display: flex;
  flex-direction: column;
  gap: 2px;
  width: 72px;
  overflow: hidden auto;
  padding: 6px;
  border-right: 1px solid var(--line);
  background: var(--panel);
}
button {
  display: grid;
  flex: none;
  justify-items: center;
  gap: 2px;
  padding: 9px 0 7px;
  border-radius: var(--radius);
  color: var(--text-quiet);
  font-size: 11px;
  white-space: nowrap;
}
button:last-child {
  margin-top: auto;
}
button svg {
  width: 18px;
  height: 18px;
}
button:hover {
  background: var(--hover);
  color: var(--text);
}
button[aria-current] {
  background: var(--accent-soft);
  color: var(--accent-text);
}
</style>
