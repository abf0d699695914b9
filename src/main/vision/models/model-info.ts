import type { ProjectKind } from '../../../shared/project.ts';
import type { BoxNetworkOptions } from '../detectors/box-network.ts';
import type { VectorNetworkOptions } from '../embedders/vector-network.ts';
import type { VectorScale } from '../types.ts';

/** How to run a detector's file. */
export type DetectorForm = { role: 'detector' } & (
  | { format: 'mtcnn' | 'lbp' | 'yunet' }
  | { format: 'yolo'; options: { size?: number } }
  | { format: 'boxes'; options: BoxNetworkOptions }
);

/** How to run an embedder's file, and what its distances mean. */
export type EmbedderForm = { role: 'embedder'; scale: VectorScale } & (
  { format: 'histogram' } | { format: 'vector'; options: VectorNetworkOptions }
);

export type ModelForm = DetectorForm | EmbedderForm;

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
