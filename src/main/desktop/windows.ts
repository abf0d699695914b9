import { BrowserWindow } from 'electron';
import { EventEmitter } from 'node:events';
import { realpathSync } from 'node:fs';
import type { ProjectState } from '../../shared/engine-messages.ts';
import { AppWindow } from './app-window.ts';
import type { EngineCommand } from './engine-process.ts';

function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

/** The app's windows: at most one for each project. */
export class Windows extends EventEmitter<{ change: [] }> {
  recentProjects: ProjectState['recent'] = [];
  readonly #command: EngineCommand;
  readonly #open = new Set<AppWindow>();
  readonly #stopping: Promise<void>[] = [];

  constructor(command: EngineCommand) {
    super();
    this.#command = command;
  }

  /** The one that the menu acts on. */
  get current(): AppWindow | undefined {
    const all = [...this.#open];
    return all.find(({ frame }) => frame === BrowserWindow.getFocusedWindow()) ?? all.at(-1);
  }

  add(project: string | null): void {
    const window = new AppWindow(this.#command, project);
    this.#open.add(window);
    window.engine.on('project', ({ recent }) => {
      this.recentProjects = recent;
      this.emit('change');
    });
    window.frame.on('focus', () => this.emit('change'));
    window.frame.on('closed', () => {
      this.#open.delete(window);
      this.#stopping.push(window.engine.stop());
      this.emit('change');
    });
  }

  /** Goes to the window that has the project; failing that, opens it in `target`, an idle window or a new one. */
  show(project: string | null, target?: AppWindow): void {
    const holder = project === null ? this.current : this.#holderOf(project);
    if (holder) return holder.bringToFront();
    const window = target ?? [...this.#open].find(({ engine }) => engine.address && !engine.project);
    if (!window || project === null) return this.add(project);
    window.bringToFront();
    void window.open(project);
  }

  /** Resolves when the engines of all closed windows have let go of their projects. */
  async enginesStopped(): Promise<void> {
    await Promise.all(this.#stopping);
  }

  #holderOf(project: string): AppWindow | undefined {
    const wanted = realPath(project);
    return [...this.#open].find(({ engine }) => engine.project && realPath(engine.project) === wanted);
  }
}
