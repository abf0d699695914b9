import { defineStore } from 'pinia';
import { ref } from 'vue';
import { call } from '../api/client.ts';
import { desktop } from '../api/desktop.ts';

/** Creating, opening and closing projects, from the welcome screen and the menus alike. */
export const useOpening = defineStore('opening', () => {
  const creating = ref(false);
  /** The damaged project that a rescue is on offer for. */
  const damaged = ref<string | null>(null);

  async function offerRescue(folder: string): Promise<boolean> {
    damaged.value = (await call('project.needsRescue', { folder })) ? folder : null;
    return damaged.value !== null;
  }

  async function open(folder: string): Promise<void> {
    try {
      await call('project.open', { folder });
    } catch (error) {
      if (!(await offerRescue(folder).catch(() => false))) throw error;
    }
  }

  async function chooseAndOpen(): Promise<void> {
    const [folder] =
      (await desktop?.choosePaths({ title: 'Open a project', what: 'folders', many: false })) ?? [];
    if (folder) await open(folder);
  }

  return { creating, damaged, offerRescue, open, chooseAndOpen, close: () => call('project.close') };
});
