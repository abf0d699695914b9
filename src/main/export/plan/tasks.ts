// Planning reads every face, so it runs in a worker, on a read-only view of the project at one moment.
import type { ExportSettings, ExportSummary } from '../../../shared/export.ts';
import { UserError } from '../../base/errors.ts';
import { defineTask } from '../../jobs/task.ts';
import { openProject } from '../../project/open.ts';
import type { Project } from '../../project/project.ts';
import { loadFormat, type Format } from '../format.ts';
import { readCandidates } from './candidates.ts';
import { placeFaces } from './place.ts';
import { selectFaces, type Selection } from './select.ts';
import { summarise } from './summary.ts';

export interface PlanInput {
  folder: string;
  settings: ExportSettings;
  flawed: Set<number>;
  duplicateSets: number[][];
}

export interface ExportPreview extends ExportSummary {
  /** A few faces from across the labels, to show what the crops will look like. */
  examples: number[];
}

const exampleCount = 8;

async function withSelection<Result>(
  { folder, settings, flawed, duplicateSets }: PlanInput,
  work: (selection: Selection, format: Format, project: Project) => Result,
): Promise<Result> {
  const format = await loadFormat(settings.format);
  const project = openProject(folder, { readOnly: true });
  try {
    return project.db.transaction(() => {
      const candidates = readCandidates(project, settings, duplicateSets);
      return work(selectFaces(candidates, flawed, settings, format), format, project);
    });
  } finally {
    project.close();
  }
}

function examplesOf({ labels }: Selection): number[] {
  const step = Math.max(1, Math.floor(labels.length / exampleCount));
  const idsByLabel = labels
    .filter((_, at) => at % step === 0)
    .map(({ faces }) =>
      faces
        .flat()
        .map(({ id }) => id)
        .sort((a, b) => a - b),
    );
  const rounds = Array.from({ length: exampleCount }, (_, round) =>
    idsByLabel.flatMap((ids) => ids[round] ?? []),
  );
  return rounds.flat().slice(0, exampleCount);
}

export const previewTask = defineTask(import.meta.url, 'previewTask', (input: PlanInput) =>
  withSelection(input, (selection, format): ExportPreview => ({
    ...summarise(selection, input.settings, format),
    examples: examplesOf(selection),
  })),
);

export const placeTask = defineTask(import.meta.url, 'placeTask', (input: PlanInput) =>
  withSelection(input, (selection, format, project) => {
    const summary = summarise(selection, input.settings, format);
    if (summary.refusal) throw new UserError(summary.refusal);
    return { summary, placing: placeFaces(project, selection.labels, input.settings.seed, format) };
  }),
);
