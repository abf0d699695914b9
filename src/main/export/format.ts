import { extname } from 'node:path';
import type { FormatId } from '../../shared/export-formats.ts';
import type { ExportSettings, LabelOutcome } from '../../shared/export.ts';
import type { Box } from '../../shared/geometry.ts';
import type { ProjectKind } from '../../shared/project.ts';
import type { JobControl } from '../jobs/control.ts';
import type { Workspace } from '../project/workspace.ts';
import type { Caption } from './captions.ts';
import type { EditedCaptions } from './output/captions.ts';
import type { OutputFolder } from './output/output-folder.ts';
import type { PlannedLabel } from './plan/place.ts';
import type { FolderRules } from './plan/select.ts';
import type { Plan, Sample } from './plan/plan.ts';
import type { Usage } from './usage.ts';

/** An export that is being written. */
export interface Writing extends Plan {
  settings: ExportSettings;
  kind: ProjectKind;
  out: OutputFolder;
  /** Where it will be once it is whole. */
  folder: string;
  /** By face id, in the formats that have them. */
  captions: Map<number, Caption>;
  /** From the export that this one replaces. */
  editedCaptions: EditedCaptions;
  /** What the result should say about this run, and the card should not. */
  remarks: string[];
  workspace: Workspace;
  control: JobControl;
  /** One small JPEG per label for the card, cut while the pictures are open anyway. */
  portraits: Map<PlannedLabel, Uint8Array>;
}

/** Where a sample went, for the manifest. */
export interface Place {
  file: string;
  /** Its name inside an archive. */
  member?: string;
  /** Its row in a matrix, from 0. */
  row?: number;
  /** The part of its source that a whole picture shows, where bars were cut off. */
  area?: Box;
}

export interface Format extends FolderRules {
  /** The lines that load the export. */
  usage(usage: Usage): string;
  /** It states which faces show one person and which do not, so it cannot take a face without a label. */
  comparesPeople?: boolean;
  /** What the README must open with. */
  frontMatter?: string;
  /** Why it cannot be made from these labels, if it cannot. */
  refusal?(labels: LabelOutcome[]): string | null;
  /** Writes everything but the card and the manifest. */
  write(writing: Writing): Promise<(sample: Sample) => Place>;
}

export async function loadFormat(id: FormatId): Promise<Format> {
  const url = new URL(`formats/${id}${extname(import.meta.filename)}`, import.meta.url);
  return ((await import(url.href)) as { format: Format }).format;
}
