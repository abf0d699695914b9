import type { AddOptions, VideoOptions } from '../../shared/adding.ts';
import type { Project } from '../project/project.ts';

export interface NamedFile {
  source: string;
  file: string;
}

/** The parts of an import that are not single pictures. Each is kept until it is done, and can be done twice. */
export type Step =
  | { kind: 'list'; roots: NamedFile[]; table?: NamedFile; options: AddOptions }
  | ({
      kind: 'video';
      label: string | null;
      deliberate?: boolean;
      guessed?: boolean;
      options: VideoOptions;
    } & NamedFile)
  | ({ kind: 'pickle' } & NamedFile)
  | ({ kind: 'labels'; encoding?: string; labelColumn?: string } & NamedFile);

export type StepOf<Kind extends Step['kind']> = Extract<Step, { kind: Kind }>;

export function addStep({ db }: Project, step: Step): void {
  db.run('INSERT OR IGNORE INTO import_steps (kind, step) VALUES (?, ?)', step.kind, JSON.stringify(step));
}

export function waitingSteps<Kind extends Step['kind']>({ db }: Project, kind: Kind): StepOf<Kind>[] {
  const steps = db.values<string>('SELECT step FROM import_steps WHERE kind = ? ORDER BY id', kind);
  return steps.map((json) => JSON.parse(json) as StepOf<Kind>);
}

/** The steps of one kind, oldest first. Each is removed when the loop comes back for the next. */
export function* stepsOf<Kind extends Step['kind']>(project: Project, kind: Kind): Generator<StepOf<Kind>> {
  const oldest = (): string | undefined =>
    project.db.value('SELECT step FROM import_steps WHERE kind = ? ORDER BY id LIMIT 1', kind);
  for (let json = oldest(); json !== undefined; json = oldest()) {
    const step = JSON.parse(json) as StepOf<Kind>;
    yield step;
    dropStep(project, step);
  }
}

export function dropStep({ db }: Project, step: Step): void {
  db.run('DELETE FROM import_steps WHERE step = ?', JSON.stringify(step));
}
