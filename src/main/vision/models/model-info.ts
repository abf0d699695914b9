import type { ProjectKind } from '../../../shared/project.ts';
import type { DetectorForm, EmbedderForm } from './formats.ts';

export interface ModelCard {
  id: string;
  title: string;
  description: string;
  /** The kinds of project that it suits. */
  kinds: ProjectKind[];
  source: string;
  licence: string;
  builtIn: boolean;
  /** An absolute path; null for a model that needs no file. */
  file: string | null;
  /** Of an added model's file. */
  sha256?: string;
}

export type DetectorInfo = ModelCard & DetectorForm;
export type EmbedderInfo = ModelCard & EmbedderForm;
export type ModelInfo = DetectorInfo | EmbedderInfo;

/** It says what a face shows. No project chooses it: once it is added, all of them use it. */
export type DescriberInfo = ModelCard & { role: 'words' | 'tagger'; file: string };
