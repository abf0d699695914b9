import { defineStore } from 'pinia';
import { ref } from 'vue';
import { EngineUnreachable } from '../api/client.ts';

export interface Notice {
  id: number;
  text: string;
  isError: boolean;
  action?: { title: string; run(): unknown };
}

const shownMs = 6000;
const mostShown = 3;

/** Short messages at the foot of the window. Errors stay until they are dismissed. */
export const useNotices = defineStore('notices', () => {
  const notices = ref<Notice[]>([]);
  let lastId = 0;

  function dismiss(id: number): void {
    notices.value = notices.value.filter((notice) => notice.id !== id);
  }

  function add(notice: Omit<Notice, 'id'>): number {
    // The newest news replaces older news, so that its Undo is the only one on offer.
    const errors = notices.value.filter(({ isError, text }) => isError && text !== notice.text);
    notices.value = [...errors, { ...notice, id: ++lastId }].slice(-mostShown);
    return lastId;
  }

  /** It stays until it is dismissed, or until there is newer news. */
  function offer(text: string, action?: Notice['action']): number {
    return add({ text, action, isError: false });
  }

  function show(text: string, action?: Notice['action']): void {
    const id = offer(text, action);
    setTimeout(() => dismiss(id), shownMs);
  }

  function dismissNews(): void {
    notices.value = notices.value.filter(({ isError }) => isError);
  }

  function showError(error: unknown): void {
    // The connection banner already says so.
    if (error instanceof EngineUnreachable) return;
    console.warn(error);
    add({ text: error instanceof Error ? error.message : String(error), isError: true });
  }

  return { notices, offer, show, showError, dismiss, dismissNews };
});
