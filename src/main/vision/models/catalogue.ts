// Other people's models that can be added by name. Nothing is fetched until somebody asks for one.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { ProjectKind } from '../../../shared/project.ts';
import { fileNameOf } from '../../../shared/text.ts';
import { UserError } from '../../base/errors.ts';
import type { ModelHints } from './hints.ts';
import type { ModelInfo } from './model-info.ts';
import { listModels } from './registry.ts';
import { isUrl, type ModelRequest } from './request.ts';

export interface CatalogueEntry {
  id: string;
  role: ModelInfo['role'];
  title: string;
  description: string;
  kind: ProjectKind;
  licence: string;
  /** The publisher's own address. */
  url: string;
  bytes: number;
  sha256: string;
  hints?: ModelHints;
}

const zoo = 'https://github.com/opencv/opencv_zoo/raw/main/models';

const entries: CatalogueEntry[] = [
  {
    id: 'yunet',
    role: 'detector',
    title: 'YuNet',
    description: 'Recommended for photos: finds more faces than MTCNN, in less time. From OpenCV.',
    kind: 'human',
    licence: 'MIT',
    url: `${zoo}/face_detection_yunet/face_detection_yunet_2023mar.onnx`,
    bytes: 232_589,
    sha256: '8f2383e4dd3cfbb4553ea8718107fc0423210dc964f9f4280604804ed2552fa4',
  },
  {
    id: 'sface',
    role: 'embedder',
    title: 'SFace',
    description: 'Tells people apart by their aligned faces. From OpenCV; untried in Faceset.',
    kind: 'human',
    licence: 'Apache-2.0',
    url: `${zoo}/face_recognition_sface/face_recognition_sface_2021dec.onnx`,
    bytes: 38_696_353,
    sha256: '0ba9fbfa01b5270c96627c4ef784da859931e02f04419c829e83484087c34e79',
    // It scales its own input. OpenCV's samples match from a similarity of 0.363.
    hints: { mean: [0, 0, 0], deviation: [1, 1, 1], matchSimilarity: 0.363, groupDistance: 0.6 },
  },
];

/** `addedAs` is the id under which this very file has been added, if it has. */
export function catalogue(): (CatalogueEntry & { addedAs: string | null })[] {
  const models = listModels();
  return entries.map((entry) => ({
    ...entry,
    addedAs: models.find(({ sha256 }) => sha256 === entry.sha256)?.id ?? null,
  }));
}

export const isInCatalogue = (name: string): boolean => entries.some(({ id }) => id === name);

/** `FACESET_MODEL_FILES` names a folder of the user's own, or a server that stands in for one. */
function sourceOf({ url }: CatalogueEntry): string {
  const [own, name] = [process.env['FACESET_MODEL_FILES'], fileNameOf(url)];
  if (own && isUrl(own)) return `${own.replace(/\/$/, '')}/${name}`;
  return own && existsSync(join(own, name)) ? join(own, name) : url;
}

export function catalogueRequest(name: string): ModelRequest {
  const entry = entries.find(({ id }) => id === name);
  if (!entry)
    throw new UserError(`The catalogue has no "${name}". It has: ${entries.map(({ id }) => id).join(', ')}.`);
  const { id, title, kind, licence, sha256, hints } = entry;
  return { source: sourceOf(entry), id, title, kind, licence, sha256, ...hints };
}
