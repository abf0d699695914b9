<script setup lang="ts">
import { Clapperboard, FilePlus, Folder, FolderOpen, Sparkles } from '@lucide/vue';
import { computedAsync } from '@vueuse/core';
import { call } from '../api/client.ts';
import { desktop } from '../api/desktop.ts';
import logo from '../logo.svg';
import { useOpening } from '../stores/opening.ts';

const opening = useOpening();
const info = computedAsync(() => call('app.info'));

const starts = [
  {
    icon: FilePlus,
    title: 'New project',
    text: 'Start from names or your own pictures',
    run: () => (opening.creating = true),
  },
  ...(desktop
    ? [{ icon: FolderOpen, title: 'Open', text: 'Choose a project folder', run: opening.chooseAndOpen }]
    : []),
  {
    icon: Sparkles,
    title: 'Try the sample',
    text: 'Drawn characters, no download',
    run: () => call('sample.open'),
  },
  {
    icon: Clapperboard,
    title: 'Try two episodes',
    text: 'Find a cast from one picture each',
    run: () => call('sample.open', { episodes: true }),
  },
];
</script>

<template>
  <main>
    <div class="welcome">
      <div class="row title">
        <img :src="logo" alt="" width="56" height="56" />
        <div>
          <h1>Faceset</h1>
          <p class="quiet">From a pile of pictures to a clean, balanced face dataset.</p>
        </div>
      </div>
      <div class="starts">
        <button
          v-for="{ icon, title, text, run } in starts"
          :key="title"
          type="button"
          class="card"
          @click="run"
        >
          <component :is="icon" aria-hidden="true" />
          <strong>{{ title }}</strong>
          <span class="quiet small">{{ text }}</span>
        </button>
      </div>
      <section v-if="info" class="stack">
        <h2 class="quiet">Recent projects</h2>
        <ul v-if="info.recentProjects.length > 0">
          <li v-for="{ name, folder } in info.recentProjects" :key="folder">
            <button type="button" class="row recent" @click="opening.open(folder)">
              <Folder class="quiet" aria-hidden="true" />
              <strong class="clipped">{{ name }}</strong>
              <span class="grow clipped quiet small">{{ folder }}</span>
            </button>
          </li>
        </ul>
        <p v-else class="quiet">Projects that you create or open will be listed here.</p>
        <p v-if="!desktop" class="quiet small">
          To open a project from another folder, run <code>faceset serve FOLDER</code>.
        </p>
      </section>
    </div>
  </main>
</template>

<style scoped>
main {
  display: flex;
  height: 100%;
  overflow-y: auto;
}
.welcome {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: var(--space-6);
  width: 700px;
  margin: auto;
  padding: var(--space-6) var(--space-5);
}
.title {
  gap: var(--space-4);
}
h1 {
  font-size: 28px;
  line-height: 1.2;
  letter-spacing: -0.02em;
}
.starts {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(160px, 1fr));
  gap: var(--space-3);
}
.card {
  display: grid;
  flex: 1;
  gap: 2px;
}
.card:hover {
  border-color: var(--accent);
}
.card svg {
  width: 22px;
  height: 22px;
  margin-bottom: var(--space-3);
  color: var(--accent-text);
}
ul {
  margin: 0 calc(-1 * var(--space-2));
}
.recent {
  width: 100%;
  padding: var(--space-2);
  border-radius: var(--radius);
}
.recent:hover {
  background: var(--hover);
}
</style>
