// Planning reads every face, in one transaction so that it sees the project at one moment.
import { formatInfo } from '../../../shared/export-formats.ts';
import type { ExportSettings, ExportSummary } from '../../../shared/export.ts';
import { compareNames, counted } from '../../../shared/text.ts';
import { UserError } from '../../base/errors.ts';
import type { RunOptions } from '../../jobs/pool.ts';
import { defineTask } from '../../jobs/task.ts';
import { labelNames } from '../../project/labels.ts';
import { openProject } from '../../project/open.ts';
import type { Project } from '../../project/project.ts';
import { unfinishedImport } from '../../project/unfinished-import.ts';
import type { Workspace } from '../../project/workspace.ts';
import { findModel } from '../../vision/models/registry.ts';
import { loadFormat, type Format } from '../format.ts';
import type { Deal } from '../split-memory.ts';
import { adviceOn } from './advice.ts';
import { chosenLabels } from './candidates.ts';
import { dealFaces } from './deal.ts';
import { asOneClass, isBackground, readBackgrounds } from './detector.ts';
import { enlargementWarnings } from './enlargement.ts';
import { filterFaces } from './filter.ts';
import { placeFaces } from './place.ts';
import { selectFaces, type SelectedLabel } from './select.ts';
import { refusalOf, sampleCounts, shortfallWarnings } from './summary.ts';
import { listed } from './words.ts';

export interface PlanInput {
  /** The faces with a flaw that the settings leave out. */
  flawed: Set<number>;
  settings: ExportSettings;
}

export interface ExportPreview extends ExportSummary {
  /** A few faces from across the labels, to show what the crops will look like. */
  examples: number[];
}

interface Selection {
  labels: SelectedLabel[];
  /** The index of the split of each picture that is exported for having no face. */
  backgrounds: Map<number, number>;
  summary: ExportSummary;
  news?: Deal;
}

const exampleCount = 8;
/** So few are planned in less time than a worker takes to start, and hold nothing up. */
const fewFaces = 2000;

/** It goes into the card, so it names no folder. */
function importWarnings(project: Project): string[] {
  const waiting = unfinishedImport(project)?.waiting;
  if (waiting === undefined) return [];
  return [
    `An import was interrupted or is still running, and this export lacks the ${counted(waiting, 'file')} waiting. ` +
      'To finish it, open the project in the app or run "faceset doctor" on it, then export again.',
  ];
}

function facelessWarnings(project: Project, settings: ExportSettings): string[] {
  const holdsBoxes = formatInfo(settings.format).holds === 'boxes';
  const count = project.db
    .values<number | null>(
      `SELECT label_id FROM pictures WHERE face_count = 0 AND NOT reference AND NOT (? AND ${isBackground})`,
      Number(holdsBoxes),
    )
    .filter(chosenLabels(project, settings).includes).length;
  return count > 0 ? [`Left out, since no face was found there: ${counted(count, 'picture')}.`] : [];
}

function unknownLabels(project: Project, settings: ExportSettings): string | undefined {
  const { unknown } = chosenLabels(project, settings);
  if (unknown.length === 0) return undefined;
  const names = listed([...labelNames(project).values()].sort(compareNames));
  return `There is no label called "${unknown.join('" or "')}". The project has ${names || 'none'}.`;
}

function classifierRefusal(
  project: Project,
  labels: SelectedLabel[],
  settings: ExportSettings,
): string | null {
  const { embedder } = project.settings;
  if (!settings.classifier) return null;
  if (findModel('embedder', embedder).format !== 'vector')
    return `"${embedder}" is not an ONNX model, so no classifier can be made from it.`;
  if (settings.splitBy !== 'face' || sampleCounts(labels)[2] === 0)
    return 'A classifier needs a test split, by face, to be scored on.';
  const trained = labels.filter(({ originals }) => originals[0] > 0);
  return trained.length < 2 ? 'A classifier needs two labels to train on.' : null;
}

/** Filters, then splits, then balances. */
function select(project: Project, input: PlanInput, format: Format): Selection {
  const { settings, flawed } = input;
  const filtered = filterFaces(project, settings, flawed, format);
  const blanks = readBackgrounds(project, settings);
  const dealt = dealFaces(project, [...filtered.faces, ...blanks], settings);
  const backgrounds = new Map<number, number>();
  for (const blank of blanks) {
    if (dealt.splitOf.has(blank)) backgrounds.set(blank.pictureId, dealt.splitOf.get(blank)!);
    dealt.splitOf.delete(blank);
  }
  if (settings.oneClass) dealt.splitOf = asOneClass(project, dealt.splitOf);
  const labels = selectFaces(
    settings.oneClass ? [...dealt.splitOf.keys()] : filtered.faces,
    dealt,
    settings,
    format,
  );
  const holdsCrops = formatInfo(settings.format).holds === 'crops';
  const summary = {
    labels: labels.map(({ faces, ...outcome }) => outcome),
    samples: sampleCounts(labels),
    backgrounds: backgrounds.size,
    byRepeats: format.balancesByRepeats === true,
    warnings: [
      ...importWarnings(project),
      ...shortfallWarnings(labels, settings),
      ...filtered.warnings,
      ...facelessWarnings(project, settings),
      ...dealt.warnings,
      ...(holdsCrops && settings.resolution === null ? enlargementWarnings(project, labels, settings) : []),
    ],
    advice: adviceOn(project, labels, settings),
    refusal:
      unknownLabels(project, settings) ??
      refusalOf(labels, filtered.warnings.length > 0, settings, format) ??
      classifierRefusal(project, labels, settings),
  };
  return { labels, backgrounds, summary, news: dealt.news };
}

function examplesOf(labels: SelectedLabel[]): number[] {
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

const planners = {
  preview: ({ labels, summary }: Selection): ExportPreview => ({ ...summary, examples: examplesOf(labels) }),
  place(
    { labels, backgrounds, summary, news }: Selection,
    project: Project,
    { seed }: ExportSettings,
    format: Format,
  ) {
    if (summary.refusal) throw new UserError([summary.refusal, ...summary.warnings].join(' '));
    return { summary, news, placing: { ...placeFaces(project, labels, seed, format), backgrounds } };
  },
};
type Purpose = keyof typeof planners;
type Planned<Name extends Purpose> = ReturnType<(typeof planners)[Name]>;

async function planHere(project: Project, purpose: Purpose, input: PlanInput) {
  const format = await loadFormat(input.settings.format);
  return project.db.transaction(() =>
    planners[purpose](select(project, input, format), project, input.settings, format),
  );
}

export const planTask = defineTask(
  import.meta.url,
  'planTask',
  async ({ folder, purpose, input }: { folder: string; purpose: Purpose; input: PlanInput }) => {
    const project = openProject(folder, { readOnly: true });
    return planHere(project, purpose, input).finally(() => project.close());
  },
);

/** In a worker, unless it is quick, or the project is a private copy that no worker can see. */
export function plan<Name extends Purpose>(
  { project, pool }: Workspace,
  purpose: Name,
  input: PlanInput,
  options: RunOptions,
): Promise<Planned<Name>> {
  const comparesVectors = purpose === 'place' && input.settings.cap !== null;
  const isQuick = !comparesVectors && project.db.count('SELECT max(id) FROM faces') <= fewFaces;
  const planned =
    isQuick || project.access === 'copy'
      ? planHere(project, purpose, input)
      : pool.runPatiently(planTask, { folder: project.folder, purpose, input }, options);
  return planned as Promise<Planned<Name>>;
}
