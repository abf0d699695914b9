import type { ProjectKind } from '../../../shared/project.ts';
import type { VectorScale } from '../types.ts';

interface CommonInfo {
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
}

export interface DetectorInfo extends CommonInfo {
  role: 'detector';
  format: 'mtcnn';
}

export interface EmbedderInfo extends CommonInfo {
  role: 'embedder';
  format: 'human-face' | 'colour-histogram';
  scale: VectorScale;
}

export type ModelInfo = DetectorInfo | EmbedderInfo;
