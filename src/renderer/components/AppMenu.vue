<script setup lang="ts">
import {
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuTrigger,
} from 'reka-ui';
import type { Component } from 'vue';

export interface MenuItem {
  title: string;
  icon?: Component;
  shortcut?: string;
  danger?: boolean;
  run(): unknown;
}

// The slot is the button that opens the menu.
defineProps<{ items: MenuItem[] }>();

/** Waits for the menu to give the focus back, so that a dialog which the item opens can take it. */
function choose(item: MenuItem): void {
  setTimeout(() => item.run());
}
</script>

<template>
  <DropdownMenuRoot :modal="false">
    <DropdownMenuTrigger as-child><slot /></DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent class="app-menu" align="start" :side-offset="4" :collision-padding="8">
        <DropdownMenuItem
          v-for="item in items"
          :key="item.title"
          class="row app-menu-item"
          :class="{ danger: item.danger }"
          @select="choose(item)"
        >
          <component :is="item.icon" v-if="item.icon" aria-hidden="true" />
          <span class="grow">{{ item.title }}</span>
          <kbd v-if="item.shortcut" aria-hidden="true">{{ item.shortcut }}</kbd>
        </DropdownMenuItem>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>

<!-- Not scoped: the menu is rendered outside this component. -->
<style>
.app-menu {
  z-index: 30;
  min-width: 200px;
  padding: var(--space-1);
  border-radius: var(--radius);
  outline: 0;
  background: var(--raised);
  box-shadow: var(--shadow);
}
.app-menu-item {
  padding: 6px var(--space-2);
  border-radius: 4px;
  outline: 0;
  cursor: pointer;
}
.app-menu-item[data-highlighted] {
  background: var(--accent-soft);
}
</style>
