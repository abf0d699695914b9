import type { GoogleOutcome, GoogleRequest } from './google-images.ts';

export const menuCommands = [
  'new-project',
  'open-project',
  'close-project',
  'add-files',
  'add-folders',
  'export',
  'undo',
  'redo',
  'select-all',
  'show-keys',
] as const;
export type MenuCommand = (typeof menuCommands)[number];

/**
 * What the preload offers the page as `window.desktop`; a browser has none of it.
 * The engine accepts the paths that these return, and no others.
 */
export interface DesktopBridge {
  /** Empty when the dialog is cancelled. */
  choosePaths(request: { title: string; what: 'files' | 'folders'; many: boolean }): Promise<string[]>;
  /** Leaves out what has no path, such as a picture dragged from a browser. */
  droppedPaths(files: unknown[]): Promise<string[]>;
  /** Shows a file or folder in the system's file manager. */
  reveal(path: string): Promise<void>;
  /** Taskbar progress from 0 to 1, or null for none. */
  setProgress(fraction: number | null): void;
  /** Opens the search in a window of its own, and reads the results there. */
  searchGoogleImages(request: GoogleRequest): Promise<GoogleOutcome>;
  onMenuCommand(listener: (command: MenuCommand) => void): void;
}

/** The parts of the bridge that the main process answers. Both ends take their types from here. */
export type DesktopRequests = Omit<DesktopBridge, 'droppedPaths' | 'onMenuCommand'> & {
  allowDropped(paths: string[]): Promise<void>;
};

export const menuChannel = 'menu-command';

export interface MenuMessage {
  command: MenuCommand;
  /** Chosen by its shortcut rather than in the menu. */
  byKey: boolean;
}
