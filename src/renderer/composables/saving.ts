import { desktop } from '../api/desktop.ts';
import { useNotices } from '../stores/notices.ts';

/** Null when the dialog is cancelled. A browser has no dialog, and gets the folder for exports. */
export async function chooseParent(title: string): Promise<{ parent?: string } | null> {
  if (!desktop) return {};
  const [parent] = await desktop.choosePaths({ title, what: 'folders', many: false });
  return parent === undefined ? null : { parent };
}

export function announceSaved(path: string): void {
  useNotices().show(
    `Saved ${path}`,
    desktop ? { title: 'Show', run: () => desktop?.reveal(path) } : undefined,
  );
}
