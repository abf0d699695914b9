import { defineStore } from 'pinia';
import { ref } from 'vue';
import { call } from '../api/client.ts';
import { desktop } from '../api/desktop.ts';

/** Creating, opening and closing projects, from the welcome screen and the menus alike. */
export const useOpening = defineStore('opening', () => {
  const creating = ref(false);

  async function open(folder: string): Promise<void> {
    await call('project.open', { folder });
  }

  async function chooseAndOpen(): Promise<void> {
    const [folder] =
      (await desktop?.choosePaths({ title: 'Open a project', what: 'folders', many: false })) ?? [];
    if (folder) await open(folder);
  }

  return { creating, open, chooseAndOpen, close: () => call('project.close') };
});
