import { realpathSync, rmSync } from 'node:fs';
import {
  defaultVideoOptions,
  type AddOptions,
  type Finding,
  type Understood,
} from '../../../shared/adding.ts';
import type { ProjectSettings } from '../../../shared/project.ts';
import { counted } from '../../../shared/text.ts';
import { isInside } from '../../base/files.ts';
import { defineTask, type ReportProgress } from '../../jobs/task.ts';
import { plainName } from '../../project/labels.ts';
import { readHead } from '../../vision/file-kind.ts';
import { unpackAdvice, whyNotAPicture } from '../../vision/sniff.ts';
import type { Annotated } from './annotate.ts';
import type { ImportItem, Labelling } from '../item.ts';
import { passingOver } from '../passed-over.ts';
import { writeRecords } from '../scratch.ts';
import { folderOf, slashed } from '../sources.ts';
import type { StepOf } from '../steps.ts';
import { nameInFile, namesInFiles, type Naming } from './file-names.ts';
import type { Placement } from './layout.ts';
import { eyesFor } from './likeness.ts';
import { Lister } from './lister.ts';
import { Listing, type Listed, type Said } from './listing.ts';
import { leaveOutLiveClips } from './live-photos.ts';
import type { Planned } from './planned.ts';
import { readFolders, type FolderReading } from './read-folders.ts';
import { namesAnyone, namesSomeone, surveyFolders, type Folder } from './survey.ts';

type Write = (planned: Planned) => void;

export interface PlanInput extends StepOf<'list'> {
  projectFolder: string;
  settings: ProjectSettings;
  unpackFolder: string;
  planFile: string;
}

export interface PlanSummary extends Understood {
  skipped: number;
}

/** All that bears on one file. */
interface Evidence {
  listed: Listed;
  folder: Folder;
  place: Placement;
  said: Said;
  /** Set where the names are in the files' own. */
  naming?: Naming;
}

const [labelsShown, mostPassedOver] = [100, 20];
const otherArchiveName = /\.(7z|rar|bz2|xz|zst)$/i;

function labellingOf(
  { listed, folder, place, said, naming }: Evidence,
  { labels }: FolderReading,
  options: AddOptions,
): Labelling {
  if (options.label !== undefined || options.labels === false)
    return { label: options.label ?? null, deliberate: true };
  const [label, ...others] = said.labels ?? [];
  if (label !== undefined) return { label, others, deliberate: true };
  if (namesAnyone(said) || !(naming || namesSomeone(folder, options)))
    return { label: null, deliberate: Boolean(said.faces ?? said.labels) };
  const { layout, level, apart = [], together = [], keepName = [] } = options;
  const name = naming
    ? nameInFile(listed, naming)
    : place.label && (labels.get(folder.source) ?? place.label);
  const isChosen = [...apart, ...together, ...keepName].some((one) =>
    [name, place.label].includes(plainName(one)),
  );
  return {
    label: name,
    deliberate: layout !== undefined || level !== undefined || isChosen,
    guessed: (layout ?? 'auto') === 'auto' && level === undefined && !isChosen,
  };
}

function itemFor(
  { listed, place, said }: Evidence,
  labelling: Labelling,
  { options, projectFolder }: PlanInput,
): ImportItem {
  const { source, file } = listed;
  const item: ImportItem = {
    source,
    file,
    ...labelling,
    split: said.split ?? place.split ?? said.namedSplit,
    tags: said.tags,
  };
  // An archive can hold two entries of one name. What is unpacked or uploaded has no place to be linked to.
  if (isInside(projectFolder, file)) item.part = file;
  else if (options.link) item.link = true;
  if (place.inSequence) {
    const sequence = folderOf(source);
    item.provenance = { sequence, video: place.label === null ? null : folderOf(sequence) };
  }
  if (said.faces) {
    const keepsLabels = options.label === undefined && options.labels !== false;
    const faces = said.faces.map(({ box, label, landmarks }) => ({
      box,
      label: keepsLabels ? label : null,
      landmarks,
    }));
    item.given = { origin: 'dataset', frame: said.frame, regions: said.regions, faces };
  }
  return item;
}

function videoStep(
  { source, file }: Listed,
  { label, deliberate, guessed }: Labelling,
  options: AddOptions,
): StepOf<'video'> {
  const { fps = defaultVideoOptions.fps, scenes = false, perTrack = defaultVideoOptions.perTrack } = options;
  return { kind: 'video', source, file, label, deliberate, guessed, options: { fps, scenes, perTrack } };
}

/** A folder that would be passed over is read if it, or something in it, was itself given. */
function passOver(listing: Listing, { roots }: PlanInput): Finding[] {
  const folders = listing.folders();
  const judge = passingOver(folders);
  const passed = folders.flatMap((folder) => {
    const { root, says } = judge(folder) ?? {};
    return says && !roots.some(({ source }) => slashed(source).startsWith(root!)) ? { folder, says } : [];
  });
  listing.leaveOutFolders(passed.map(({ folder }) => folder));
  return [...new Set(passed.map(({ says }) => says))].slice(0, mostPassedOver).map((says) => ({ says }));
}

/** Loading the readers takes a moment, which a plain folder of pictures is spared. */
async function annotate(listing: Listing, input: PlanInput, write: Write): Promise<Annotated> {
  if (!input.table && listing.countOf('side') + listing.countOf('regions') === 0)
    return { findings: [], skipped: 0 };
  return (await import('./annotate.ts')).annotate(listing, input, write);
}

function countIn(counts: Map<string, number>, names: (string | null | undefined)[]): void {
  for (const name of new Set(names.map((one) => one && plainName(one))))
    if (name) counts.set(name, (counts.get(name) ?? 0) + 1);
}

function describeSplits(splits: Map<string, number>): Finding[] {
  const parts = [...splits].map(([split, count]) => `${counted(count, 'picture')} in ${split}`);
  return parts.length > 0 ? [{ says: `The dataset's own splits are kept: ${parts.join(', ')}.` }] : [];
}

async function plan(
  listing: Listing,
  input: PlanInput,
  write: Write,
  report: ReportProgress,
): Promise<PlanSummary> {
  const { options } = input;
  const passedOver = [...passOver(listing, input), ...leaveOutLiveClips(listing)];
  for (const { source, file } of listing.files('unknown')) {
    const reason = otherArchiveName.test(source) ? unpackAdvice : whyNotAPicture(readHead(file));
    write({ failure: { source, reason } });
  }
  for (const { tree, parts } of listing.files('picture')) tree.see(parts);
  const annotated = await annotate(listing, input, write);
  const folders = surveyFolders(listing);
  const eyes = eyesFor(input.settings, report);
  const inFiles = await namesInFiles(listing, [...folders.values()], options, eyes);
  const others = [...folders.values()].filter(({ source }) => !inFiles.byFolder.has(source));
  const reading = await readFolders(others, options, eyes);
  const [labels, splits] = [new Map<string, number>(), new Map<string, number>()];
  for (const listed of listing.files('picture', 'video')) {
    const isVideo = listed.kind === 'video';
    const layout = options.layout ?? 'auto';
    const evidence: Evidence = {
      listed,
      folder: folders.get(folderOf(listed.source))!,
      place: listed.tree.place(
        listed.parts,
        isVideo && layout !== 'folders' ? 'whole files' : layout,
        reading.level,
      ),
      said: listing.saidAbout(listed.id) ?? {},
      naming: inFiles.byFolder.get(folderOf(listed.source)),
    };
    const labelling = labellingOf(evidence, reading, options);
    const item = isVideo ? undefined : itemFor(evidence, labelling, input);
    write(item ? { item } : { step: videoStep(listed, labelling, options) });
    const boxLabels = item?.given?.faces.map(({ label }) => label) ?? [];
    countIn(labels, [labelling.label, ...(labelling.others ?? []), ...boxLabels]);
    countIn(splits, [item?.split]);
  }
  for (const { source, file } of listing.files('pickle')) write({ step: { kind: 'pickle', source, file } });
  return {
    pictures: listing.countOf('picture'),
    videos: listing.countOf('video'),
    labels: Object.fromEntries([...labels].sort(([, a], [, b]) => b - a).slice(0, labelsShown)),
    labelCount: labels.size,
    findings: [
      ...passedOver,
      ...annotated.findings,
      ...inFiles.findings,
      ...reading.findings,
      ...describeSplits(splits),
    ],
    skipped: annotated.skipped,
  };
}

/** Lists and unpacks all that was given, reads its annotations, and writes what is to be done to `planFile`. */
export const planImport = defineTask(import.meta.url, 'planImport', (input: PlanInput, report) =>
  writeRecords(input.planFile, async (write: Write): Promise<PlanSummary> => {
    rmSync(input.unpackFolder, { recursive: true, force: true });
    const listing = new Listing();
    const findings: Finding[] = [];
    try {
      const lister = new Lister(listing, {
        projectFolder: realpathSync(input.projectFolder),
        unpackFolder: input.unpackFolder,
        encoding: input.options.encoding,
        report,
        say: (finding) => findings.push(finding),
        fail: (source, reason) => write({ failure: { source, reason } }),
        settle: (source) => write({ settled: source }),
      });
      for (const root of input.roots) await lister.list(root, input.roots);
      const summary = await plan(listing, input, write, report);
      return { ...summary, findings: [...findings.slice(0, mostPassedOver), ...summary.findings] };
    } finally {
      listing.close();
    }
  }),
);
