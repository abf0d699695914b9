import { watch } from 'vue';
import type { MenuCommand } from '../../shared/desktop.ts';
import { desktop } from '../api/desktop.ts';
import { isTextField } from '../keys/keys.ts';
import { useAdding } from '../stores/adding.ts';
import { useJobs } from '../stores/jobs.ts';
import { useNavigation } from '../stores/navigation.ts';
import { useOpening } from '../stores/opening.ts';
import { useProject } from '../stores/project.ts';

/** The page's half of the native menu and the taskbar. */
export function useDesktopShell(): void {
  const [project, navigation, opening, adding, jobs] = [
    useProject(),
    useNavigation(),
    useOpening(),
    useAdding(),
    useJobs(),
  ];

  const inProject = (run: () => unknown) => (): unknown => project.summary && run();
  /** In a text field, the Edit menu is about the text. */
  const editing = (textCommand: string, run: () => unknown) => (): unknown =>
    isTextField(document.activeElement) ? document.execCommand(textCommand) : inProject(run)();

  const commands: Record<MenuCommand, () => unknown> = {
    'new-project': () => (opening.creating = true),
    'open-project': opening.chooseAndOpen,
    'close-project': opening.close,
    'add-files': inProject(() => adding.choose('files')),
    'add-folders': inProject(() => adding.choose('folders')),
    export: inProject(() => navigation.go('export')),
    undo: editing('undo', project.undo),
    redo: editing('redo', project.redo),
    'select-all': editing('selectAll', () =>
      window.dispatchEvent(new KeyboardEvent('keydown', { key: 'a', ctrlKey: true })),
    ),
    'show-keys': () => (navigation.keysShown = true),
  };
  desktop?.onMenuCommand((command) => void commands[command]());

  watch(
    () => {
      const job = jobs.active.find(({ quiet, total }) => !quiet && total > 0);
      return job ? Math.round((100 * job.done) / job.total) / 100 : null;
    },
    (fraction) => desktop?.setProgress(fraction),
  );
}
