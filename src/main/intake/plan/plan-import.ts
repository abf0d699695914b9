import { realpathSync, rmSync } from 'node:fs';
import { defaultVideoOptions, type AddOptions } from '../../../shared/adding.ts';
import { isInside } from '../../base/files.ts';
import { defineTask } from '../../jobs/task.ts';
import type { Annotator } from '../datasets/annotate.ts';
import type { ImportItem } from '../item.ts';
import { writeRecords } from '../scratch.ts';
import type { StepOf } from '../steps.ts';
import { Lister } from './lister.ts';
import { folderOf, Listing, type Listed } from './listing.ts';
import type { Planned } from './planned.ts';

type Write = (planned: Planned) => void;

export interface PlanInput extends StepOf<'list'> {
  projectFolder: string;
  unpackFolder: string;
  planFile: string;
}

/** What the folders of a dataset are called, where they do not stand for anyone. */
const structuralName = /^(ima?ge?s?|jpegimages|pictures|photos|data(set)?|default|obj(_\w+_data)?)$/i;

function labelFor(
  listed: Listed,
  folderLabel: string | null,
  listing: Listing,
  options: AddOptions,
): string | null {
  if (options.label !== undefined || options.labels === false) return options.label ?? null;
  if (listed.label !== null || folderLabel === null) return listed.label;
  const annotations = listing.annotationsBeside(listed.source);
  const isStructural = listed.parts.length === 1 || structuralName.test(folderLabel);
  return annotations === 'named' || (annotations === 'some' && isStructural) ? null : folderLabel;
}

function planFor(listed: Listed, listing: Listing, { options, projectFolder }: PlanInput): Planned {
  const { source, file, kind, parts, tree } = listed;
  if (kind === 'pickle') return { step: { kind, source, file } };
  const place = tree.place(parts, kind === 'picture' ? (options.layout ?? 'auto') : 'folders');
  const label = labelFor(listed, place.label, listing, options);
  if (kind === 'video') {
    const {
      fps = defaultVideoOptions.fps,
      scenes = false,
      perTrack = defaultVideoOptions.perTrack,
    } = options;
    return { step: { kind, source, file, label, options: { fps, scenes, perTrack } } };
  }
  const item: ImportItem = { source, file, label, split: place.split };
  // An archive can hold two entries of one name. What is unpacked or uploaded has no place to be linked to.
  if (isInside(projectFolder, file)) item.part = file;
  else if (options.link) item.link = true;
  if (place.inSequence) {
    const sequence = folderOf(source);
    item.provenance = { sequence, video: place.label === null ? null : folderOf(sequence) };
  }
  if (listed.given) {
    const keepsLabels = options.label === undefined && options.labels !== false;
    const faces = listed.given.faces.map((face) => (keepsLabels ? face : { ...face, label: null }));
    item.given = { ...listed.given, faces };
  }
  return { item };
}

interface PlanSummary {
  notes: string[];
  skipped: number;
}

/** Loading the readers takes a moment, which a plain folder of pictures is spared. */
async function annotate(
  listing: Listing,
  { options, table }: PlanInput,
  write: Write,
): Promise<Annotator | null> {
  if (!table && listing.countOf('side') === 0) return null;
  const { Annotator } = await import('../datasets/annotate.ts');
  const annotator = new Annotator(listing, options.encoding, write);
  try {
    annotator.readAll(table);
    return annotator;
  } finally {
    annotator.close();
  }
}

async function plan(listing: Listing, input: PlanInput, write: Write): Promise<PlanSummary> {
  const annotator = await annotate(listing, input, write);
  const notes = new Set(annotator?.notes);
  for (const listed of listing.files('picture', 'video', 'pickle')) {
    const planned = planFor(listed, listing, input);
    write(planned);
    const provenance = 'item' in planned && input.options.layout !== 'sequences' && planned.item.provenance;
    if (provenance) {
      const reading = provenance.video ? 'person/video/sequence' : 'sequences, without labels';
      notes.add(`Folders were read as ${reading}. If each is a label, choose the layout "folders".`);
    }
  }
  return { notes: [...notes], skipped: listing.countOf('side') - (annotator?.used ?? 0) };
}

/** Lists and unpacks all that was given, reads its annotations, and writes what is to be done to `planFile`. */
export const planImport = defineTask(import.meta.url, 'planImport', (input: PlanInput, report) =>
  writeRecords(input.planFile, async (write: Write) => {
    rmSync(input.unpackFolder, { recursive: true, force: true });
    const listing = new Listing();
    try {
      const lister = new Lister(listing, {
        projectFolder: realpathSync(input.projectFolder),
        unpackFolder: input.unpackFolder,
        encoding: input.options.encoding,
        report,
        fail: (source, reason) => write({ failure: { source, reason } }),
        settle: (source) => write({ settled: source }),
      });
      for (const root of input.roots) await lister.list(root);
      return await plan(listing, input, write);
    } finally {
      listing.close();
    }
  }),
);
