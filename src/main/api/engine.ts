import { EventEmitter } from 'node:events';
import { isAbsolute, resolve } from 'node:path';
import type { EngineEvent } from '../../shared/events.ts';
import { UserError } from '../base/errors.ts';
import { isInside } from '../base/files.ts';
import { projectsFolder } from '../base/locations.ts';
import { uploadsPath } from '../intake/incoming.ts';
import { Jobs } from '../jobs/jobs.ts';
import { Pool } from '../jobs/pool.ts';
import { readyToRender } from '../media/render.ts';
import { keepBackedUp, type Backups } from '../project/backups/schedule.ts';
import { openProject } from '../project/open.ts';
import type { Workspace } from '../project/workspace.ts';
import { resumeWork } from './background-work.ts';
import { readPreferences, rememberProject } from './preferences.ts';

/** A path that did not come from a dialog, a drop or the command line. */
export class PathNotChosen extends UserError {}

/** All that one window or one `faceset serve` works with. It knows no transport. */
export class Engine extends EventEmitter<{ event: [EngineEvent] }> {
  readonly pool = new Pool(undefined, { yielding: true });
  readonly #holder: string;
  readonly #chosenPaths = new Set<string>();
  #workspace: Workspace | null = null;
  #backups: Backups | undefined;

  /** `holder` names this engine to anyone else who wants to write to its project. */
  constructor(holder: string) {
    super();
    this.#holder = holder;
  }

  get workspace(): Workspace | null {
    return this.#workspace;
  }

  requireWorkspace(): Workspace {
    if (!this.#workspace) throw new UserError('No project is open.');
    return this.#workspace;
  }

  /** Records that the user picked these paths. The page cannot call this; the desktop shell does. */
  allow(paths: string[]): void {
    for (const path of paths) this.#chosenPaths.add(resolve(path));
  }

  /** Every path that arrives in a call passes through here. */
  chosen(path: string): string {
    const uploads = this.#workspace ? [uploadsPath(this.#workspace.project)] : [];
    const resolved = resolve(path);
    const isAllowed =
      this.#chosenPaths.has(resolved) ||
      [projectsFolder(), ...uploads, ...this.#chosenPaths].some((folder) => isInside(folder, resolved));
    if (isAbsolute(path) && isAllowed) return resolved;
    throw new PathNotChosen(`${path} was not chosen in a dialog or dropped on the window.`);
  }

  /** A project that was open before need not be chosen again. */
  chosenProject(folder: string): string {
    return readPreferences().recentProjects.includes(folder) ? folder : this.chosen(folder);
  }

  /** The current project stays open if the new one cannot be. */
  async open(folder: string): Promise<Workspace> {
    if (this.#workspace?.project.folder === resolve(folder)) return this.#workspace;
    const workspace = {
      project: openProject(folder, { holder: this.#holder }),
      pool: this.pool,
      jobs: new Jobs(),
    };
    workspace.project.on('changed', (cause) => this.emit('event', { type: 'changed', cause }));
    workspace.jobs.on('job', (job) => this.emit('event', { type: 'job', job }));
    rememberProject(workspace.project.folder);
    const backups = keepBackedUp(workspace);
    this.pool.run(readyToRender, undefined).catch(() => undefined);
    resumeWork(workspace);
    await this.#replaceWorkspace(workspace, backups);
    return workspace;
  }

  async closeProject(): Promise<void> {
    await this.#replaceWorkspace(null);
  }

  async stop(): Promise<void> {
    await this.closeProject();
    await this.pool.close();
  }

  async #replaceWorkspace(next: Workspace | null, backups?: Backups): Promise<void> {
    const [previous, previousBackups] = [this.#workspace, this.#backups];
    [this.#workspace, this.#backups] = [next, backups];
    previous?.jobs.removeAllListeners();
    await previous?.jobs.interruptAll();
    await previousBackups?.finish();
    previous?.project.close();
    this.emit('event', { type: 'project' });
  }
}
